#pragma once

#include <optional>

#include "scenarios/results/plan_result.hpp"

namespace vigil {

/// Fills in `proved_optimal` and `optimality_gap` of a result with a plan. `searched_bound` is what
/// the method itself proved of the tightness, if anything.
void add_optimality(const Scenario& scenario, std::optional<double> searched_bound,
                    PlanResult& result);

}  // namespace vigil
