#pragma once

#include <cstddef>

#include "scenarios/model/scenario.hpp"

namespace vigil {

inline constexpr std::size_t max_tasks = 10'000;

/// Throws a ScenarioError for the first value that is out of range, names nothing, or contradicts
/// another. A scenario that passes may still be unschedulable.
void validate_scenario(const Scenario& scenario);

}  // namespace vigil
