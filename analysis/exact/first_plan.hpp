#pragma once

#include "analysis/exact/period_trials.hpp"

namespace vigil {

/// Looks for any periods that pass. Long ones are best for deadlines, but a latency limit may
/// need a short period, for the period itself or for the rank that comes with it.
bool find_first_plan(PeriodTrials& trials);

}  // namespace vigil
