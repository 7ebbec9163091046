#pragma once

#include <string>

#include "analysis/bounds.hpp"

namespace vigil {

/// Why the analysis does not pass this task, as a sentence.
std::string describe_shortfall(const Scenario& plan, TaskId id, const TaskBounds& bounds);

}  // namespace vigil
