#pragma once

#include <vector>

#include "viz/text/summary.hpp"

namespace vigil {

/// The plan, the checks' latencies, the attacks and the responses, as far as they are known.
std::vector<Table> result_tables(const Results& results, Listing listing);

}  // namespace vigil
