#pragma once

#include <string>

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// A scenario file that reads back equal to `scenario`, if that passes `validate_scenario`.
std::string scenario_yaml(const Scenario& scenario);

}  // namespace vigil
