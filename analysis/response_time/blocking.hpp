#pragma once

#include "analysis/response_time/task_set.hpp"

// Blocking: how long work can wait for a job of lower priority that is in a non-preemptive section.
// docs/theory/blocking.md
namespace vigil {

/// The longest that a check's section can keep a real-time task of this priority waiting. That
/// happens at most once in a busy window, since the next section needs the server's own priority.
Duration blocking_by_checks(const TaskSet& tasks, Priority priority);

/// The longest that a check's section can have kept a task above this server waiting.
Duration blocking_above_server(const TaskSet& tasks, const PlannedServer& server);

/// The longest rest of a section among the checks from this place in the server down.
Duration longest_section_rest(const TaskSet& tasks, std::size_t from_place = 0);

}  // namespace vigil
