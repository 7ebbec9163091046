#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil::paper {

/// Why the scenario's method cannot plan it, if it asks for something that the paper rules out.
std::optional<std::string> out_of_scope(const Scenario& scenario);

/// A sentence for each part of the scenario that its method honours only in part.
std::vector<std::string> caveats(const Scenario& scenario);

}  // namespace vigil::paper
