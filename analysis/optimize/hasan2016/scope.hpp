#pragma once

#include <optional>
#include <vector>

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/infeasibility.hpp"
#include "scenarios/results/paper_log.hpp"

namespace vigil::paper {

/// Why the scenario's method cannot plan it, if it asks for something that the paper rules out.
std::optional<infeasibility::OutOfScope> out_of_scope(const Scenario& scenario);

/// The parts of the scenario that its method honours only in part.
std::vector<Caveat> caveats(const Scenario& scenario);

}  // namespace vigil::paper
