#pragma once

#include "tests/explorer/graph.hpp"
#include "tests/explorer/system.hpp"

namespace vigil::explorer {

/// The longest time from the start of a lasting attack, in any state, to a recurring check's
/// report. The attack is at position 0, the worst: a job looks for it in its first tick only.
/// It is found as a longest path, since a timer for each check would multiply the states.
int worst_latency(const System& system, const Graph& graph, int check);

}  // namespace vigil::explorer
