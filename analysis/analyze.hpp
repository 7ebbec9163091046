#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/task_set.hpp"
#include "scenarios/model/plan.hpp"
#include "scenarios/results/bounds.hpp"

namespace vigil {

/// The schedulability test: bounds every response time and detection latency of a plan.
/// docs/theory/ gives the arguments.
Bounds analyze(const Plan& plan);

/// The verdict alone, within an effort that may be shared.
Verdict verdict_of(const Plan& plan, FixedPointSearch& search);

/// The response times alone, by TaskId, for searches that try many plans within one effort.
std::vector<ResponseTime> response_times(const TaskSet& tasks, FixedPointSearch& search);

/// Of the real-time tasks above the server, by priority. They depend on neither its normal budget
/// nor the checks' periods. `response_times` may do better for those that an escalation overtakes.
std::vector<ResponseTime> response_times_above_server(const TaskSet& tasks,
                                                      FixedPointSearch& search);

}  // namespace vigil
