#include "scenarios/text/time_format.hpp"

#include <array>
#include <cmath>
#include <string_view>

#include <fmt/format.h>

namespace vigil {
namespace {

struct DisplayUnit {
  std::string_view name;
  std::int64_t nanoseconds;
};

DisplayUnit display_unit(double nanoseconds) {
  constexpr std::array<DisplayUnit, 3> units{
      {{"s", 1'000'000'000}, {"ms", 1'000'000}, {"us", 1'000}}};
  for (const DisplayUnit& unit : units) {
    if (std::abs(nanoseconds) >= static_cast<double>(unit.nanoseconds)) return unit;
  }
  return {"ns", 1};
}

std::string exact_quotient(Wide value, std::int64_t power_of_ten) {
  if (value < 0) return "-" + exact_quotient(-value, power_of_ten);
  std::string text = fmt::format("{}", value / power_of_ten);
  if (value % power_of_ten == 0) return text;
  // Adding the power of ten keeps the fraction's leading zeros.
  text += "." + fmt::format("{}", value % power_of_ten + power_of_ten).substr(1);
  return text.erase(text.find_last_not_of('0') + 1);
}

DisplayUnit headline_unit(Wide nanoseconds) {
  constexpr std::int64_t minute = 60'000'000'000;
  constexpr std::int64_t hour = 60 * minute;
  constexpr std::int64_t day = 24 * hour;
  if (nanoseconds >= Wide{3} * day) return {"d", day};
  if (nanoseconds >= hour) return {"h", hour};
  if (nanoseconds >= Wide{10} * minute) return {"min", minute};
  return display_unit(static_cast<double>(nanoseconds));
}

std::string in_three_digits(Wide nanoseconds, bool up) {
  if (nanoseconds == 0) return "0";
  const auto [name, unit] = headline_unit(nanoseconds);
  const Wide whole = nanoseconds / unit;
  const std::int64_t scale = whole >= 100 ? 1 : whole >= 10 ? 10 : 100;
  const Wide fraction = (nanoseconds % unit * scale + (up ? unit - 1 : 0)) / unit;
  return fmt::format("{} {}", exact_quotient(whole * scale + fraction, scale), name);
}

}  // namespace

std::string TimeFormat::exact(Duration time) const {
  if (time == Duration{}) return "0";
  const Wide nanoseconds = Wide{time.ticks()} * tick_ns;
  const DisplayUnit unit = display_unit(static_cast<double>(nanoseconds));
  return fmt::format("{} {}", exact_quotient(nanoseconds, unit.nanoseconds), unit.name);
}

std::string TimeFormat::rounded(double ticks) const {
  if (ticks == 0) return "0";
  const double nanoseconds = ticks * static_cast<double>(tick_ns);
  const DisplayUnit unit = display_unit(nanoseconds);
  const double figure = nanoseconds / static_cast<double>(unit.nanoseconds);
  if (std::abs(figure) >= 1000) return fmt::format("{:.0f} {}", figure, unit.name);
  return fmt::format("{:.4g} {}", figure, unit.name);
}

std::string TimeFormat::rounded_up(Duration time) const {
  return in_three_digits(Wide{time.ticks()} * tick_ns, true);
}

std::string TimeFormat::rounded_down(Duration time) const {
  return in_three_digits(Wide{time.ticks()} * tick_ns, false);
}

std::string to_string(Decimal value) { return exact_quotient(value.numerator, value.denominator); }

}  // namespace vigil
