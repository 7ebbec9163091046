#pragma once

#include "analysis/exact/period_trials.hpp"

namespace vigil {

/// Branch and bound gets nowhere with more tasks than this.
inline constexpr std::size_t most_checks_for_boxes = 8;

enum class BoxGoal { any_plan, tightest };

/// Branch and bound over boxes of periods. If it ends within the effort of `trials` it returns
/// true, and no periods that pass are tighter than their best.
bool search_boxes(PeriodTrials& trials, BoxGoal goal);

}  // namespace vigil
