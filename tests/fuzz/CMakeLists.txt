# libFuzzer targets. tools/fuzz builds and runs them.
target_compile_options(vigil_scenarios PRIVATE -fsanitize=fuzzer-no-link)
foreach(reader time scenario table simso)
  add_executable(fuzz_${reader} ${reader}_fuzzer.cpp)
  vigil_configure(fuzz_${reader})
  target_link_libraries(fuzz_${reader} PRIVATE vigil_scenarios)
  target_compile_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
endforeach()
