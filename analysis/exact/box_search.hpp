#pragma once

#include "analysis/exact/period_trials.hpp"

namespace vigil {

enum class BoxGoal { any_plan, tightest };

/// Branch and bound over boxes of periods. If it ends within the effort of `trials` it returns
/// true, and no periods that pass are tighter than their best.
bool search_boxes(PeriodTrials& trials, BoxGoal goal);

}  // namespace vigil
