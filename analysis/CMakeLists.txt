find_package(Eigen3 REQUIRED NO_MODULE)

vigil_library(vigil_analysis .)
target_link_libraries(vigil_analysis PUBLIC vigil_scenarios PRIVATE Eigen3::Eigen)
