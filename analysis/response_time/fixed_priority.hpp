#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/task_set.hpp"
#include "analysis/servers/interference.hpp"

// Response-time analysis under fixed priorities. docs/theory/response-time.md
namespace vigil {

/// Extends `responses`, which is in the order of `TaskSet::realtime`, to the tasks before `end`.
/// Each gets the best bound that any argument for the server's interference gives.
void add_fixed_priority_response_times(const TaskSet& tasks, std::size_t end,
                                       const std::vector<ServerInterference>& server,
                                       FixedPointSearch& search,
                                       std::vector<ResponseTime>& responses);

}  // namespace vigil
