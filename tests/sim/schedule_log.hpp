#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "sim/simulate.hpp"
#include "tests/support/builders.hpp"

namespace vigil {

inline Scenario with_horizon(Scenario plan, std::int64_t ticks) {
  plan.horizon = Duration{ticks};
  return plan;
}

/// A traced run of a small plan.
struct ScheduleLog : Observer {
  explicit ScheduleLog(const Scenario& plan) : result(simulate(plan, {.observers = {this}})) {
    if (result.horizon > 100_ticks) return;
    picture.assign(result.horizon.ticks(), '.');
    for (const Slice& slice : slices) {
      const auto length = static_cast<std::size_t>((slice.end - slice.start).ticks());
      picture.replace(slice.start.ticks(), length, length, plan.task(slice.task).name.front());
    }
  }
  ScheduleLog() = default;

  void on_release(const Release& release) override { releases.push_back(release); }
  void on_slice(const Slice& slice) override { slices.push_back(slice); }
  void on_job_end(const JobEnd& end) override { ends.push_back(end); }
  void on_budget(const BudgetLevel& level) override { levels.push_back(level); }
  void on_section(const Slice& section) override { sections.push_back(section); }

  std::vector<Release> releases;
  std::vector<Slice> slices;
  std::vector<JobEnd> ends;
  std::vector<BudgetLevel> levels;
  std::vector<Slice> sections;
  RunResult result;
  /// For each tick of a short run, the initial of the task that ran, or a dot.
  std::string picture;
};

inline std::string picture_of(const Scenario& plan, std::int64_t horizon) {
  return ScheduleLog{with_horizon(plan, horizon)}.picture;
}

}  // namespace vigil
