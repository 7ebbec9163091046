#pragma once

#include <string>

#include "scenarios/scenario.hpp"

namespace vigil {

/// A scenario file that reads back equal to `scenario`, if that passes `check_scenario`.
std::string scenario_yaml(const Scenario& scenario);

}  // namespace vigil
