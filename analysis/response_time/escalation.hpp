#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/checks.hpp"
#include "analysis/response_time/task_set.hpp"

// The mode change: a busy window may lie before, across either end of, or around the escalation.
// docs/theory/escalation.md
namespace vigil {

/// `realtime` holds the response times of the tasks above the server.
CheckResponseTimes checks_across_escalation(const TaskSet& tasks,
                                            const std::vector<ResponseTime>& realtime,
                                            FixedPointSearch& search);

/// The most that the escalated server, and the work that runs only in normal mode, can take of one
/// window between them. The server runs at most `most_escalated` in all, a section that outlasts
/// the escalation included.
Duration interference_across_escalation(const TaskSet& tasks, Duration most_escalated,
                                        const Workload& normal_only, Duration window,
                                        Effort& effort);

}  // namespace vigil
