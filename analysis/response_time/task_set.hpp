#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "analysis/response_time/request_bound.hpp"
#include "scenarios/model/plan.hpp"

namespace vigil {

/// A part of a job that can keep higher-priority work waiting.
struct Section {
  Duration rest;  ///< What can be left once it has begun: its length less one tick.
  std::optional<ResourceId> resource;
  Priority threshold;  ///< Only with no resource.
};

/// Who uses a resource.
struct ResourceUsers {
  struct User {
    TaskId id = 0;
    Priority priority;
  };
  std::optional<User> highest;  ///< Among the real-time tasks, as is `lowest`.
  std::optional<User> lowest;
  std::optional<TaskId> check;  ///< Any one.
  Duration shortest_deadline = endless;
};

struct AnalyzedTask {
  TaskId id = 0;
  Priority priority;
  JobStream jobs;
  Duration deadline;
  Duration blocking;  ///< The user's figure.
  bool shed = false;
  bool escalation_only = false;
  /// Its longest non-preemptive section, or its longest critical section on each resource.
  std::vector<Section> sections;
  /// What is left of the last non-preemptive section of a longest job after its first tick.
  Duration last_section_rest;

  [[nodiscard]] Duration longest_section_rest() const {
    Duration longest;
    for (const Section& section : sections) longest = std::max(longest, section.rest);
    return longest;
  }
};

/// A plan as the analysis sees it: tasks from the highest priority down, as request bound
/// functions, with all work in ticks at the processor's slowest speed.
struct TaskSet {
  explicit TaskSet(const Plan& plan);

  /// How many real-time tasks have a higher priority than this.
  [[nodiscard]] std::size_t count_above(Priority priority) const;
  /// Their jobs.
  [[nodiscard]] Workload realtime_above(Priority priority) const;
  /// The escalated priority, if there is one.
  [[nodiscard]] Priority highest_server_priority() const {
    return (escalation ? escalation->server : server).priority;
  }
  /// The highest priority that a section can keep waiting: its threshold, or its resource's
  /// ceiling.
  [[nodiscard]] Priority reach(const Section& section) const;

  std::vector<AnalyzedTask> realtime;
  std::vector<AnalyzedTask> checks;
  PlannedServer server;
  std::optional<PlannedEscalation> escalation;
  bool edf = false;
  Locking locking = Locking::ceiling;
  std::vector<ResourceUsers> resources;
  std::vector<std::size_t> realtime_with_sections;  ///< Places in `realtime`.
  Duration context_switch;
  /// An attack can hold the checks up without limit, so no other bound may rest on theirs.
  bool checks_may_starve = false;
  /// Any bound within its deadline will do for a check, which saves a search the slower arguments.
  bool deadlines_suffice = false;
};

/// How long `work` takes at the processor's slowest speed.
Duration at_slowest_speed(const std::optional<Processor>& processor, Duration work);

/// A task's jobs at their densest.
JobStream jobs_of(const Plan& plan, TaskId id);

}  // namespace vigil
