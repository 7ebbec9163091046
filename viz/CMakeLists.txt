find_package(nlohmann_json 3.10 REQUIRED)

vigil_library(vigil_viz *.cpp */*.cpp)
target_link_libraries(vigil_viz PUBLIC vigil_scenarios nlohmann_json::nlohmann_json)
