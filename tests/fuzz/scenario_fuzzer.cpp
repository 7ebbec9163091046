#include "tests/fuzz/round_trip.hpp"

// A first line that starts with '=' is taken as a --set.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::string_view text = vigil::fuzzed_text(data, size);
  vigil::LoadOptions options{.read_tables = false};
  if (const std::size_t end = text.find('\n'); text.starts_with('=') && end != text.npos) {
    options.sets.emplace_back(text.substr(1, end - 1));
    text.remove_prefix(end + 1);
  }
  vigil::fuzz_reader(text, "s.yaml", options);
  return 0;
}
