#pragma once

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// Whether it can be proved that no choice of what the scenario leaves open is schedulable.
/// False does not mean that there is a plan.
bool is_proved_infeasible(const Scenario& scenario);

}  // namespace vigil
