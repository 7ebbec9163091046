find_package(benchmark REQUIRED)

file(GLOB bench_sources CONFIGURE_DEPENDS *.cpp)
add_executable(vigil_bench ${bench_sources})
vigil_configure(vigil_bench)
target_link_libraries(vigil_bench PRIVATE vigil_workflows benchmark::benchmark_main)
target_compile_definitions(vigil_bench PRIVATE VIGIL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set_target_properties(vigil_bench PROPERTIES OUTPUT_NAME vigil-bench
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(TARGET vigil_simgrid)
  add_dependencies(vigil_bench vigil_simgrid)
endif()
