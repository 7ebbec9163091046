#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

enum class Verdict { schedulable, unschedulable, undecided };

struct TaskBounds {
  /// Also when past the deadline. Absent if there is no bound, or if the analysis stopped.
  std::optional<Duration> response;
  std::optional<Duration> latency;  ///< Security tasks that run at all times.
  bool stopped = false;             ///< The analysis reached its limit of effort.
  /// The deadline and `max_latency` are met. Undecided if it stopped before it could tell.
  Verdict verdict = Verdict::undecided;
  /// An attack whose overrun breaks what both bounds assume.
  std::optional<std::string> broken_by;
  /// An attack that blinds this check, so that its latency bound says nothing about attacks.
  std::optional<std::string> blinded_by;
  bool max_latency_void = false;  ///< It is blinded, and has a `max_latency`.
};

/// What holds for every run that a plan allows, whenever an escalation starts.
struct Bounds {
  std::vector<TaskBounds> tasks;  ///< By TaskId.
  /// By attack: the least latency bound of its detectors that no attack breaks or blinds.
  /// Absent too for an attack that may end before any of them looks.
  std::vector<std::optional<Duration>> attacks;
  Verdict verdict = Verdict::undecided;
  bool critical_tasks_safe = false;  ///< As `verdict`, leaving out tasks with `critical: false`.

  /// Whether the verdict holds only until an attack makes a task overrun, or blinds a check that
  /// has a `max_latency`.
  [[nodiscard]] bool any_broken() const {
    return std::any_of(tasks.begin(), tasks.end(), [](const TaskBounds& task) {
      return task.broken_by || task.max_latency_void;
    });
  }
};

}  // namespace vigil
