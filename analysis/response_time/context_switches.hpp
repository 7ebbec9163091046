#pragma once

#include <cstdint>
#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/task_set.hpp"

// The context switches that are not part of any job: a server that is throttled with a check under
// way is switched out, and in again when it resumes. They are charged as work at the server's
// priority that needs no budget. docs/theory/servers.md#context-switches
namespace vigil {

/// Of the normal server, if it resumes at most this often in any period.
Workload throttling_switches(const TaskSet& tasks, std::int64_t resumptions);

/// Of the escalated server, and of the two changes of mode.
Workload escalation_switches(const TaskSet& tasks);

/// How often the normal server can resume in any period, if the checks keep these response times.
/// With none given, whatever they are.
std::int64_t resumptions_per_period(const TaskSet& tasks, const std::vector<ResponseTime>& checks,
                                    FixedPointSearch& search);

}  // namespace vigil
