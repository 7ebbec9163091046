#pragma once

#include <vector>

#include "viz/summary.hpp"

namespace vigil {

/// The plan, the checks' latencies, the attacks and the responses, as far as they are known.
std::vector<Table> findings_tables(const Findings& findings, Listing listing);

}  // namespace vigil
