vigil_library(vigil_sim *.cpp native/*.cpp)
target_link_libraries(vigil_sim PUBLIC vigil_scenarios)
