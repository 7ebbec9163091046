#pragma once

#include <optional>
#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/task_set.hpp"
#include "scenarios/model/scenario.hpp"
#include "scenarios/results/bounds.hpp"

namespace vigil {

/// Bounds every response and latency of a checked plan. docs/analysis.md gives the arguments.
Bounds analyze(const Scenario& plan);

/// The response bounds alone, by TaskId, for searches that try many plans within one effort.
std::vector<ResponseTime> response_times(const TaskSet& system, FixedPointSearch& search);

/// The longest from a lasting attack to this check's report, given its period and response bound.
Duration latency_bound(const Scenario& plan, TaskId check, Duration period, Duration response);

}  // namespace vigil
