#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/task_set.hpp"
#include "analysis/servers/interference.hpp"

// Response-time analysis under earliest deadline first (Spuri, 1996; George, Rivierre and Spuri,
// 1996). docs/theory/edf.md
namespace vigil {

/// Of all real-time tasks, in the order of `TaskSet::realtime`. Each gets the best bound that any
/// argument for the server's interference gives.
std::vector<ResponseTime> edf_response_times(const TaskSet& tasks,
                                             const std::vector<ServerInterference>& server,
                                             FixedPointSearch& search);

}  // namespace vigil
