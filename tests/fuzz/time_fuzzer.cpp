#include "scenarios/text/quantity.hpp"
#include "scenarios/text/time_format.hpp"
#include "scenarios/text/time_parse.hpp"
#include "tests/fuzz/round_trip.hpp"

namespace vigil {
namespace {

void fuzz_time(const TimeParser& parser, std::string_view text) {
  const ParsedTime down = parser.time(text, Round::down);
  const ParsedTime up = parser.time(text, Round::up);
  const std::string written = TimeFormat{parser.tick_ns}.exact(up.time);
  require(down.time >= Duration{} && up.time.ticks() <= max_ticks, written);
  require(up.time - down.time == Duration{down.rounded ? 1 : 0}, written);
  require(parser.time(written, Round::down).time == up.time, written);
}

template <typename Parse>
void unless_refused(Parse parse) {
  try {
    parse();
  } catch (const InputError& error) {
    require(*error.what() != '\0', "a refusal with no message");
  }
}

}  // namespace
}  // namespace vigil

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace vigil;
  const std::string_view text = fuzzed_text(data, size);
  const TimeParser parser{size % 2 == 0 ? 1000 : 7, "ms"};
  unless_refused([&] { fuzz_time(parser, text); });
  unless_refused([&] { return parser.period_of_rate(text); });
  unless_refused([&] { return parser.tick(text); });
  unless_refused([&] { return parse_integer(text); });
  unless_refused([&] { return parse_share(text); });
  unless_refused([&] { return parse_watts(text); });
  return 0;
}
