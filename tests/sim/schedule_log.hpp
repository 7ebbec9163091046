#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "sim/simulate.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/resolving.hpp"
#include "tests/support/sent_events.hpp"

namespace vigil {

inline Scenario with_horizon(Scenario plan, std::int64_t ticks) {
  plan.horizon = Duration{ticks};
  return plan;
}

/// A traced run of a small plan.
struct ScheduleLog : SentEvents {
  explicit ScheduleLog(const Scenario& plan) : result(simulate(plan, {.observers = {this}})) {
    if (result.horizon > 100_ticks) return;
    picture.assign(result.horizon.ticks(), '.');
    for (const Slice& slice : slices) {
      const auto length = static_cast<std::size_t>((slice.end - slice.start).ticks());
      picture.replace(slice.start.ticks(), length, length, plan.task(slice.task).name.front());
    }
  }
  ScheduleLog() = default;

  RunResult result;
  /// For each tick of a short run, the initial of the task that ran, or a dot.
  std::string picture;
};

inline std::string picture_of(const Scenario& plan, std::int64_t horizon) {
  return ScheduleLog{with_horizon(plan, horizon)}.picture;
}

}  // namespace vigil
