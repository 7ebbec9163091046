#pragma once

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// Whether it can be proved that the analysis passes no choice of what the scenario leaves open.
/// False says nothing.
bool is_proved_infeasible(const Scenario& scenario);

}  // namespace vigil
