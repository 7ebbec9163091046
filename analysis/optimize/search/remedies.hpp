#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// Single changes with which the scenario has a plan, each as small as could be found, as phrases
/// such as "a wcet of 3 ms for logging". `misfit` is the task that does not fit, if one is known.
std::vector<std::string> find_remedies(const Scenario& scenario, std::optional<TaskId> misfit);

}  // namespace vigil
