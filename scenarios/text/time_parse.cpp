#include "scenarios/text/time_parse.hpp"

#include <algorithm>
#include <array>

#include <boost/multiprecision/cpp_int.hpp>
#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

using ExactInteger = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                   boost::multiprecision::et_off>;

struct TimeUnit {
  std::string_view name;
  std::int64_t nanoseconds;                   ///< 0 for ticks.
  std::array<std::string_view, 7> spellings;  ///< Each may take a plural s.
};

constexpr std::int64_t second_ns = 1'000'000'000;
constexpr std::array<TimeUnit, 8> time_units{{
    {"ns", 1, {"nsec", "nanosecond", "nanos"}},
    // The micro sign, and the Greek mu in both cases.
    {"us", 1'000, {"\u00b5s", "\u03bcs", "\u039cs", "usec", "\u00b5sec", "microsecond", "micros"}},
    {"ms", 1'000'000, {"msec", "millisecond", "millis"}},
    {"s", second_ns, {"sec", "second"}},
    {"min", 60 * second_ns, {"minute", "mins"}},
    {"h", 3'600 * second_ns, {"hr", "hour"}},
    {"d", 86'400 * second_ns, {"day"}},
    {"ticks", 0, {"tick"}},
}};

const TimeUnit* find_time_unit(std::string_view spelling) {
  const std::string word = ascii_lower(trimmed(spelling));
  if (word.empty()) return nullptr;
  const std::string singular = word.ends_with('s') ? word.substr(0, word.size() - 1) : word;
  for (const TimeUnit& unit : time_units) {
    if (unit.name == word) return &unit;
    for (const std::string_view other : unit.spellings) {
      if (!other.empty() && (other == word || other == singular)) return &unit;
    }
  }
  return nullptr;
}

const TimeUnit& known_time_unit(std::string_view spelling) {
  if (const TimeUnit* unit = find_time_unit(spelling)) return *unit;
  if (is_rate_unit(spelling)) {
    throw InputError("this is a rate, not a time; give a time, or use the key 'rate'");
  }
  throw InputError(fmt::format("{} is not a unit of time; use ns, us, ms, s, min, h, d or ticks",
                               in_quotes(spelling)));
}

struct ExactFraction {
  ExactInteger numerator;
  ExactInteger denominator;
};

ExactFraction fraction_of(const NumberWithUnit& number) {
  const ExactInteger digits(number.is_zero() ? "0" : number.digits.c_str());
  const ExactInteger scale =
      pow(ExactInteger{10}, static_cast<unsigned>(std::abs(number.exponent)));
  if (number.exponent < 0) return {digits, scale};
  return {digits * scale, 1};
}

ParsedTime whole_ticks(const ExactFraction& ticks, Round direction, std::string_view text) {
  if (ticks.numerator > ticks.denominator * max_ticks) {
    throw InputError(
        fmt::format("{} is past the limit of 2^62 ticks; use a shorter time or a longer tick",
                    in_quotes(text)));
  }
  const ExactInteger whole = ticks.numerator / ticks.denominator;
  const bool rounded = whole * ticks.denominator != ticks.numerator;
  return {Duration{whole.convert_to<std::int64_t>() + (rounded && direction == Round::up ? 1 : 0)},
          rounded};
}

}  // namespace

ParsedTime TimeParser::time(std::string_view text, Round direction) const {
  const NumberWithUnit number = parse_quantity(text);
  if (number.negative) {
    throw InputError(fmt::format("{} is negative; times start at 0", in_quotes(text)));
  }
  if (number.unit.empty() && number.is_zero()) return {};
  if (number.unit.empty() && !unit) {
    throw InputError(
        fmt::format("{} has no unit; write one, as in {}ms, or name the unit of all bare numbers "
                    "with --unit (such as --unit ms) or the scenario's 'unit'",
                    in_quotes(text), trimmed(text)));
  }
  const TimeUnit& scale = known_time_unit(number.unit.empty() ? *unit : number.unit);
  ExactFraction ticks = fraction_of(number);
  if (scale.nanoseconds != 0) {
    ticks.numerator *= scale.nanoseconds;
    ticks.denominator *= tick_ns;
  }
  return whole_ticks(ticks, direction, text);
}

ParsedTime TimeParser::period_of_rate(std::string_view text) const {
  NumberWithUnit rate = parse_quantity(text);
  if (!is_rate_unit(rate.unit) || rate.negative || rate.is_zero()) {
    throw InputError(fmt::format("{} is not a rate; write a positive number with Hz, as in 40Hz",
                                 in_quotes(text)));
  }
  const std::string word = ascii_lower(rate.unit);
  if (word == "khz") rate.exponent += 3;
  if (word == "mhz") {
    if (rate.unit.substr(1) != "Hz") {
      throw InputError(fmt::format("{} is ambiguous; write mHz or MHz", in_quotes(text)));
    }
    rate.exponent += rate.unit == "MHz" ? 6 : -3;
  }
  const ExactFraction hertz = fraction_of(rate);
  return whole_ticks({hertz.denominator * second_ns, hertz.numerator * tick_ns}, Round::down, text);
}

std::int64_t TimeParser::tick(std::string_view text) const {
  const std::string stated = parse_quantity(text).unit;
  const bool circular = time_unit_name(stated.empty() ? unit.value_or("") : stated) == "ticks";
  const ParsedTime nanoseconds = TimeParser{1, unit}.time(text, Round::down);
  if (circular || nanoseconds.rounded || nanoseconds.time == Duration{}) {
    throw InputError(
        fmt::format("{} is not a whole, positive number of nanoseconds; write it like 1us or 100ns",
                    in_quotes(text)));
  }
  return nanoseconds.time.ticks();
}

std::string_view time_unit_name(std::string_view spelling) {
  const TimeUnit* unit = find_time_unit(spelling);
  return unit != nullptr ? unit->name : "";
}

std::string parse_time_unit(std::string_view spelling) {
  return std::string(known_time_unit(spelling).name);
}

bool is_rate_unit(std::string_view spelling) {
  const std::string word = ascii_lower(trimmed(spelling));
  return word == "hz" || word == "hertz" || word == "khz" || word == "mhz";
}

}  // namespace vigil
