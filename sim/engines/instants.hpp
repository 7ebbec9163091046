#pragma once

#include <cstdint>
#include <limits>

#include "scenarios/base/time.hpp"

namespace vigil {

/// Later than every horizon.
inline constexpr Instant end_of_time{std::numeric_limits<std::int64_t>::max()};

/// `t + d` for `t, d >= 0`, or the end of time where that would wrap.
constexpr Instant saturating_add(Instant t, Duration d) {
  return d < end_of_time - t ? t + d : end_of_time;
}

/// The first of `origin + period`, `origin + 2·period`, … that is after `t`, for `t >= origin`.
constexpr Instant next_multiple(Instant origin, Duration period, Instant t) {
  const Duration elapsed = t - origin;
  return saturating_add(elapsed < period ? origin : t - elapsed % period, period);
}

}  // namespace vigil
