#pragma once

#include <optional>
#include <vector>

#include "analysis/response_time/request_bound.hpp"
#include "scenarios/model/scenario.hpp"

namespace vigil {

struct AnalyzedTask {
  TaskId id = 0;
  std::size_t level = 0;  ///< Of a real-time task. Equal for tasks that do not preempt each other.
  JobStream jobs;
  Duration deadline;
  Duration blocking;  ///< The user's figure.
  bool shed = false;
  bool finer = false;  ///< Runs only during an escalation.
  /// What can be left of an atomic section once it has begun, and how many real-time tasks outrank
  /// it.
  Duration section_rest;
  std::size_t above_section = 0;
};

struct RankedServer {
  Policy policy = Policy::background;
  Duration budget;
  Duration period;
  std::size_t above = 0;  ///< How many real-time tasks outrank it.
};

/// A plan as the analysis sees it: tasks by rank, and work in ticks at the slowest speed.
struct TaskSet {
  explicit TaskSet(const Scenario& plan);

  /// The longest that a section under way can hold up the real-time task of this rank.
  [[nodiscard]] Duration section_blocking(std::size_t rank) const;
  /// The longest rest of a section among the security tasks from this rank down.
  [[nodiscard]] Duration section_rest(std::size_t from_rank = 0) const;
  /// The real-time tasks of the first `count` ranks.
  [[nodiscard]] Workload top_realtime(std::size_t count) const;

  std::vector<AnalyzedTask> realtime;
  std::vector<AnalyzedTask> security;
  RankedServer server;
  std::optional<RankedServer> escalated;
  Duration escalation_length;
};

/// How long `work` takes at the scenario's slowest speed.
Duration at_slowest_speed(const Scenario& scenario, Duration work);

/// A real-time task's jobs at their densest.
JobStream realtime_jobs(const Scenario& scenario, TaskId id);

}  // namespace vigil
