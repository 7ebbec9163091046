#pragma once

#include "analysis/optimize/search/period_trials.hpp"

namespace vigil {

/// Improves on the best periods of `trials` for as long as its effort lasts, by shortening one
/// period at a time from many starts. It is seeded, so it always gives the same result.
void improve_tightness(PeriodTrials& trials);

}  // namespace vigil
