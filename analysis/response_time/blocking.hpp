#pragma once

#include <optional>
#include <vector>

#include "analysis/response_time/task_set.hpp"
#include "scenarios/results/bounds.hpp"

// Blocking: how long work can wait for lower-priority jobs that are in a non-preemptive section or
// hold a resource. Such a section must have begun before the busy window opened, since no lower job
// is dispatched within it. docs/theory/blocking.md
namespace vigil {

/// The sections that can all delay one busy window.
struct Blocking {
  std::vector<Blocker> blockers;

  [[nodiscard]] Duration time() const;
};

/// Of a real-time task under fixed priorities, by the tasks below it and a server that is.
Blocking blocking_of_task(const TaskSet& tasks, const AnalyzedTask& task);

/// Of a job under EDF whose deadline is this long after the window opens. With no such time, the
/// most for any job of the task.
Blocking blocking_under_edf(const TaskSet& tasks, const AnalyzedTask& task,
                            std::optional<Duration> due);

/// Of the check at this place in a server that has budget, by the checks and the tasks below it.
Blocking blocking_of_check(const TaskSet& tasks, std::size_t place);

/// Of work at this priority by the real-time tasks below it. A throttled server meets this again
/// each time it becomes eligible, as they run meanwhile.
Duration blocking_by_realtime(const TaskSet& tasks, Priority priority);

/// Of a server and the tasks above it together, by the tasks below it and by the checks' sections.
/// The sections of the check `except` are left out.
Duration blocking_down_to_server(const TaskSet& tasks, const PlannedServer& server,
                                 std::optional<TaskId> except = std::nullopt);

/// The longest rest of any check's section, which is also the most that a budget can be overrun by.
/// With `from_place`, only the checks from there down count.
Duration longest_section_rest(const TaskSet& tasks, std::size_t from_place = 0);

/// Under `locking: none`: a resource with one user at or above this priority and one below it. With
/// no such resource, whoever holds what that work needs is part of it, so its busy window stands.
std::optional<PriorityInversion> unbounded_inversion(const TaskSet& tasks, Priority priority);
/// The same at either priority of the server.
std::optional<PriorityInversion> unbounded_inversion_of_server(const TaskSet& tasks);

}  // namespace vigil
