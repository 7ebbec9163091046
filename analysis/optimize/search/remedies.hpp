#pragma once

#include <optional>
#include <vector>

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/remedy.hpp"

namespace vigil {

/// Single changes with which the scenario has a plan, each as small as could be found. `misfit` is
/// the task that does not fit, if one is known.
std::vector<remedy::Change> find_remedies(const Scenario& scenario,
                                          std::optional<TaskId> misfit = {});

}  // namespace vigil
