#pragma once

#include <string>
#include <vector>

#include "scenarios/results/bounds.hpp"
#include "tests/explorer/explore.hpp"

namespace vigil::explorer {

/// Each claim of the analysis that some run refutes. A truth that is not exact refutes as well.
std::vector<std::string> refuted_claims(const Scenario& scenario, const Truth& truth,
                                        const Bounds& bounds);

}  // namespace vigil::explorer
