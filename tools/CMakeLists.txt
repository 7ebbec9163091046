find_package(CLI11 2.1 REQUIRED)

vigil_library(vigil_studies studies/*.cpp studies/*/*.cpp)
target_link_libraries(vigil_studies PUBLIC vigil_analysis vigil_sim vigil_viz Threads::Threads)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(vigil_program ${cli_sources})
vigil_configure(vigil_program)
target_link_libraries(vigil_program PRIVATE vigil_studies CLI11::CLI11)
set_target_properties(vigil_program PROPERTIES OUTPUT_NAME vigil
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(TARGET vigil_simgrid)
  add_dependencies(vigil_program vigil_simgrid)
endif()
