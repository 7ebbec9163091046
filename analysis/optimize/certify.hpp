#pragma once

#include <vector>

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/plan_result.hpp"

namespace vigil {

/// The last step of every method. `candidate` is the scenario with whole-tick periods and a server
/// filled in. It becomes the plan only if it keeps to the scenario's own limits (ranges,
/// `period_step`, `after`, `max_bandwidth`, `max_load`) and the analysis finds it schedulable, with
/// its margin and without.
PlanResult certify(Scenario candidate);

/// Present if even the longest periods load the processor beyond `max_load`.
std::optional<infeasibility::LoadOverLimit> load_over_limit(const Scenario& scenario);

/// The result of a method that has no plan for the scenario.
PlanResult without_plan(const Scenario& scenario, std::vector<infeasibility::Reason> reasons);

}  // namespace vigil
