#pragma once

#include "tests/explorer/state.hpp"

namespace vigil::explorer {

/// Step 5 of an instant: the task whose oldest job runs for the tick, or `nobody`.
int dispatch(const System& system, const State& state);

}  // namespace vigil::explorer
