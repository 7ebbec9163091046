#pragma once

#include <optional>
#include <vector>

#include "analysis/bounds.hpp"
#include "analysis/busy_window.hpp"
#include "analysis/ranked_system.hpp"
#include "scenarios/scenario.hpp"

namespace vigil {

/// Bounds every response and latency of a checked plan. docs/analysis.md gives the arguments.
Bounds analyze(const Scenario& plan);

/// The response bounds alone, by TaskId, for searches that try many plans within one effort.
std::vector<Response> task_responses(const RankedSystem& system, ResponseSearch& search);

/// The longest from a lasting attack to this check's report, given its period and response bound.
Duration latency_bound(const Scenario& plan, TaskId check, Duration period, Duration response);

}  // namespace vigil
