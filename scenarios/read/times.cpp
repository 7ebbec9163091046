#include "scenarios/read/times.hpp"

#include <fmt/format.h>

#include "scenarios/text/strings.hpp"
#include "scenarios/text/time_format.hpp"

namespace vigil {

Duration TimeReader::read(const Fields& fields, const Node& value, std::string_view key,
                          Safe side) {
  const Round direction = side == Safe::up ? Round::up : Round::down;
  const auto parse = [&](std::string_view text) { return parser_.time(text, direction); };
  return accept(fields, value, key, side, fields.parse(value, key, parse));
}

std::optional<Duration> TimeReader::get(const Fields& fields, std::string_view key, Safe side) {
  const Node* value = fields.find(key);
  if (value == nullptr) return std::nullopt;
  return read(fields, *value, key, side);
}

Duration TimeReader::need(const Fields& fields, std::string_view key, Safe side) {
  return read(fields, fields.need(key, "10ms"), key, side);
}

std::vector<Duration> TimeReader::list(const Fields& fields, std::string_view key, Safe side) {
  // Without brackets, "10,20" would pass for a decimal and "100 200" for groups of digits.
  if (const Node* lone = fields.find(key); lone != nullptr && lone->is_scalar()) {
    if (lone->text.find_first_of(", ") < lone->text.find_last_of("0123456789")) {
      fields.fail(*lone, fmt::format("{}: put a list in brackets, as in [0, 10ms, 25ms]", key));
    }
  }
  std::vector<Duration> times;
  for (const Node& entry : fields.entries(key)) times.push_back(read(fields, entry, key, side));
  return times;
}

Duration TimeReader::period_of_rate(const Fields& fields, const Node& rate) {
  const auto parse = [&](std::string_view text) { return parser_.period_of_rate(text); };
  return accept(fields, rate, "rate", Safe::down_or_fail, fields.parse(rate, "rate", parse));
}

Duration TimeReader::accept(const Fields& fields, const Node& value, std::string_view key,
                            Safe side, ParsedTime parsed) {
  if (!parsed.rounded) return parsed.time;
  const TimeFormat format{parser_.tick_ns};
  if (parsed.time == Duration{} && side == Safe::down_or_fail) {
    fields.fail(value, fmt::format("{}: {} comes to less than one tick of {}; use a shorter tick",
                                   key, in_quotes(value.text), format.exact(1_ticks)));
  }
  if (parsed.time == Duration{} && side == Safe::down_to_one) parsed.time = 1_ticks;
  if (rounded_++ == 0) {
    first_rounded_ =
        fmt::format("{}: {} {} became {}{}", value.place.to_string(), key, trimmed(value.text),
                    key == "rate" ? "a period of " : "", format.exact(parsed.time));
  }
  return parsed.time;
}

void TimeReader::add_note(std::vector<std::string>& notes) const {
  if (rounded_ == 0) return;
  notes.push_back(
      fmt::format("{} rounded to whole ticks of {}, on the safe side ({}{})",
                  rounded_ == 1 ? "one time was" : fmt::format("{} times were", rounded_),
                  TimeFormat{parser_.tick_ns}.exact(1_ticks), rounded_ == 1 ? "" : "the first at ",
                  first_rounded_));
}

}  // namespace vigil
