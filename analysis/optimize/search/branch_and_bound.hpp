#pragma once

#include "analysis/optimize/search/period_trials.hpp"

namespace vigil {

/// Branch and bound gets nowhere with more tasks than this.
inline constexpr std::size_t most_checks_for_branching = 8;

enum class BranchAndBoundGoal { any_plan, tightest };

/// Branch and bound over boxes of periods. If it ends within the effort of `trials` it returns
/// true, and no periods that pass are tighter than their best.
bool branch_and_bound(PeriodTrials& trials, BranchAndBoundGoal goal);

}  // namespace vigil
