#include "tests/fuzz/round_trip.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  vigil::fuzz_reader(vigil::fuzzed_text(data, size), "tasks.csv", {.unit = "ms"});
  return 0;
}
