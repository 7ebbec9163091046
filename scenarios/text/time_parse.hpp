#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "scenarios/base/time.hpp"

namespace vigil {

enum class Round { down, up };

struct ParsedTime {
  Duration time;
  bool rounded = false;
};

/// Reads times as exact decimals. It throws an InputError that gives the cause, but no place.
struct TimeParser {
  std::int64_t tick_ns = 1000;
  std::optional<std::string> unit;  ///< Of bare numbers.

  /// From 0 to `max_ticks`.
  [[nodiscard]] ParsedTime time(std::string_view text, Round direction) const;
  /// The period of a rate such as "40Hz", rounded down.
  [[nodiscard]] ParsedTime period_of_rate(std::string_view text) const;
  /// The length of a tick, such as "1us", in nanoseconds.
  [[nodiscard]] std::int64_t tick(std::string_view text) const;
};

/// The usual spelling of a unit of time: "us" for "µs" or "Microseconds". Empty if it is none.
std::string_view time_unit_name(std::string_view spelling);
/// The same, but it throws if `spelling` is no unit of time.
std::string parse_time_unit(std::string_view spelling);
bool is_rate_unit(std::string_view spelling);

}  // namespace vigil
