#pragma once

#include <numeric>
#include <optional>

#include "scenarios/base/time.hpp"

namespace vigil {

/// Longer than any time that a scenario can state. Sums in the analysis stop here and never wrap.
inline constexpr Duration endless{max_ticks + 1};

constexpr Duration saturated(Wide ticks) {
  return ticks >= endless.ticks() ? endless : Duration{static_cast<std::int64_t>(ticks)};
}

constexpr std::optional<Duration> unless_endless(Duration time) {
  return time == endless ? std::nullopt : std::optional{time};
}

template <typename... Durations>
constexpr Duration sum(Durations... parts) {
  return saturated((Wide{parts.ticks()} + ...));
}

constexpr Duration times(std::int64_t count, Duration each) {
  return saturated(Wide{count} * each.ticks());
}

/// The least common multiple.
constexpr Duration common_multiple(Duration a, Duration b) {
  return a == endless || b == endless ? endless
                                      : times(a.ticks() / std::gcd(a.ticks(), b.ticks()), b);
}

}  // namespace vigil
