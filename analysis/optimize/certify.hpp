#pragma once

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/plan_result.hpp"

namespace vigil {

/// The last step of every method. `candidate` is the scenario with whole-tick periods and a server
/// filled in. It is offered only if it keeps to the scenario's own limits (ranges, `period_step`,
/// `after`, `max_bandwidth`) and the analysis finds it schedulable; else the obstacles say why.
PlanResult certify(Scenario candidate, Method method);

}  // namespace vigil
