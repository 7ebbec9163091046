#pragma once

#include <string>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// For a scenario with no plan: which task does not fit, and then single changes that would give
/// a plan. Each change has been tried.
std::vector<std::string> explain_no_plan(const Scenario& scenario);

}  // namespace vigil
