#pragma once

#include <string>
#include <vector>

#include "scenarios/results/results.hpp"

namespace vigil {

/// For results with no plan: what does not fit, then what would have to change. A sentence each,
/// and at least one.
std::vector<std::string> explain_no_plan(const Results& results);

/// That there is no plan, or that the method gave up, and the first of those sentences.
std::string describe_no_plan(const Results& results);

}  // namespace vigil
