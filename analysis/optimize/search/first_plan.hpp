#pragma once

#include "analysis/optimize/search/period_trials.hpp"

namespace vigil {

enum class FirstPlan {
  found,
  exhausted,  ///< Under a plain schedulability test, this proves that no periods pass.
  gave_up,
};

/// Looks for the longest periods that pass. Long ones are best for deadlines, but a latency limit
/// may need a short period, for the period itself or for the priority that comes with it.
FirstPlan find_first_plan(PeriodTrials& trials);

}  // namespace vigil
