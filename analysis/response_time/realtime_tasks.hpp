#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/checks.hpp"
#include "analysis/response_time/task_set.hpp"

namespace vigil {

/// The responses of the real-time tasks that outrank the server in its normal mode, by rank.
std::vector<ResponseTime> responses_above_server(const TaskSet& system, FixedPointSearch& search);

/// Appends the responses of the rest, which depend on how late the server's work can come.
void add_responses_below_server(const TaskSet& system, const SecurityResponses& security,
                                FixedPointSearch& search, std::vector<ResponseTime>& responses);

}  // namespace vigil
