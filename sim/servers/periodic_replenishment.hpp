#pragma once

#include <algorithm>

#include "scenarios/model/plan.hpp"
#include "sim/engines/instants.hpp"

namespace vigil {

/// A budget that is set to Q once every P, less any overrun that is paid back from it.
struct PeriodicReplenishment {
  PeriodicReplenishment(const PlannedServer& server, Instant first)
      : full(server.budget), period(server.period), next(first) {}

  /// Makes every replenishment that is due by `now`.
  void catch_up(Instant now) {
    if (now < next) return;
    const Wide due = now == next ? 1 : (now - next) / period + 1;
    const Wide after_payback = due * full.ticks() - overrun().ticks();
    level = Duration{static_cast<std::int64_t>(std::min<Wide>(after_payback, full.ticks()))};
    next = next_multiple(next, period, now);
  }
  [[nodiscard]] Duration overrun() const { return std::max(Duration{} - level, Duration{}); }
  bool operator==(const PeriodicReplenishment&) const = default;

  Duration full;
  Duration period;
  Instant next;
  Duration level;  ///< What is left, or minus the overrun.
};

}  // namespace vigil
