#pragma once

#include <string>

#include "scenarios/results/bounds.hpp"

namespace vigil {

/// Why the analysis does not pass this task, as a sentence.
std::string describe_shortfall(const Scenario& plan, TaskId id, const TaskBounds& bounds);

}  // namespace vigil
