#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/task_set.hpp"

// Tighter bounds for the checks, by induction over time. If no job can pass some response times as
// long as no earlier job has, then none ever does. So the arguments here may assume them of the
// past. docs/theory/assumed-response-times.md
namespace vigil {

/// Lowers `responses`, which are by place and hold on their own. `switches` is work at the server's
/// priority that needs no budget.
void tighten_by_induction(const TaskSet& tasks, const Workload& switches, FixedPointSearch& search,
                          std::vector<ResponseTime>& responses);

}  // namespace vigil
