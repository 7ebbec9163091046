#pragma once

#include <optional>
#include <vector>

#include "analysis/response_time/request_bound.hpp"
#include "scenarios/model/plan.hpp"

namespace vigil {

struct AnalyzedTask {
  TaskId id = 0;
  Priority priority;
  JobStream jobs;
  Duration deadline;
  Duration blocking;  ///< The user's figure.
  bool shed = false;
  bool escalation_only = false;
  /// What can be left of a non-preemptive section once it has begun: its length less one tick.
  Duration section_rest;
  Priority section_threshold;
};

/// A plan as the analysis sees it: tasks from the highest priority down, as request bound
/// functions, with all work in ticks at the processor's slowest speed.
struct TaskSet {
  explicit TaskSet(const Plan& plan);

  /// How many real-time tasks have a higher priority than this.
  [[nodiscard]] std::size_t count_above(Priority priority) const;
  /// Their jobs.
  [[nodiscard]] Workload realtime_above(Priority priority) const;

  std::vector<AnalyzedTask> realtime;
  std::vector<AnalyzedTask> checks;
  PlannedServer server;
  std::optional<PlannedEscalation> escalation;
};

/// How long `work` takes at the processor's slowest speed.
Duration at_slowest_speed(const std::optional<Processor>& processor, Duration work);

/// A task's jobs at their densest.
JobStream jobs_of(const Plan& plan, TaskId id);

}  // namespace vigil
