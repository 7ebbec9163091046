#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/task_set.hpp"

// Bounds from a window that reaches back to when the budget last had no effect. It opens on a
// budget that is as good as full, with no overrun, and holds the work that used the budget since.
// docs/theory/servers.md#back-to-a-full-budget
namespace vigil {

/// Lowers `responses`, which are by place, for a server that can be exhausted and never escalates.
/// `above` is all work above the server.
void tighten_from_full_budget(const TaskSet& tasks, const Workload& above, FixedPointSearch& search,
                              std::vector<ResponseTime>& responses);

}  // namespace vigil
