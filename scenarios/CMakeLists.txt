find_package(pugixml REQUIRED)
find_package(yaml-cpp 0.7 REQUIRED)
# Its target took the namespaced name in 0.8.
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

vigil_library(vigil_scenarios .)
target_link_libraries(vigil_scenarios PRIVATE pugixml::pugixml yaml-cpp::yaml-cpp)
