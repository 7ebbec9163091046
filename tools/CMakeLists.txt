find_package(CLI11 2.1 REQUIRED)

vigil_library(vigil_workflows workflows)
target_link_libraries(vigil_workflows PUBLIC vigil_analysis vigil_sim vigil_viz Threads::Threads)

# The commands are a library of their own, so that the manual can be written from them.
vigil_library(vigil_commands cli EXCEPT "/cli/main\\.cpp$")
target_link_libraries(vigil_commands PUBLIC vigil_workflows)
vigil_optimise_lightly(vigil_commands)

add_executable(vigil_program cli/main.cpp)
vigil_configure(vigil_program)
vigil_optimise_lightly(vigil_program)
target_link_libraries(vigil_program PRIVATE vigil_commands CLI11::CLI11)
set_target_properties(vigil_program PROPERTIES OUTPUT_NAME vigil
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(TARGET vigil_simgrid)
  add_dependencies(vigil_program vigil_simgrid)
endif()

add_subdirectory(api)
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(manual)
else()
  set_target_properties(vigil_commands vigil_program PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
