vigil_library(vigil_sim *.cpp native/*.cpp simgrid/*.cpp)
target_link_libraries(vigil_sim PUBLIC vigil_scenarios PRIVATE Threads::Threads)

add_subdirectory(simgrid)
