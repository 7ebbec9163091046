vigil_library(vigil_sim . EXCEPT /simgrid/helper/)
target_link_libraries(vigil_sim PUBLIC vigil_scenarios PRIVATE Threads::Threads)

add_subdirectory(engines/simgrid)
