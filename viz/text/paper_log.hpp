#pragma once

#include <string>
#include <vector>

#include "scenarios/results/results.hpp"

namespace vigil {

/// Why Algorithm 1 stopped, and then the method's caveats. Empty for the exact method.
std::vector<std::string> method_notes(const Results& results);

/// A line for each step of Algorithm 1.
std::vector<std::string> iteration_lines(const Results& results);

}  // namespace vigil
