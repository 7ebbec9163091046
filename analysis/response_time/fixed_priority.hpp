#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/checks.hpp"
#include "analysis/response_time/task_set.hpp"

// The response times of real-time tasks under fixed priorities, in the order of
// `TaskSet::realtime`. docs/theory/response-time.md
namespace vigil {

/// Of the tasks above the server's normal priority.
std::vector<ResponseTime> response_times_above_server(const TaskSet& tasks,
                                                      FixedPointSearch& search);

/// Appends those of the rest, which depend on how late the checks' work can come.
void add_response_times_below_server(const TaskSet& tasks, const CheckResponseTimes& checks,
                                     FixedPointSearch& search,
                                     std::vector<ResponseTime>& responses);

}  // namespace vigil
