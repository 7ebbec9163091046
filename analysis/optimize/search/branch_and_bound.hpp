#pragma once

#include "analysis/optimize/search/period_trials.hpp"

namespace vigil {

/// Branch and bound gets nowhere with more tasks than this.
inline constexpr std::size_t most_checks_for_branching = 8;

enum class BranchAndBoundGoal { any_plan, tightest };

struct BranchAndBoundOutcome {
  bool finished = false;       ///< No periods that pass are tighter than the best of the trials.
  double tightness_bound = 0;  ///< No periods that pass are tighter than this.
};

/// Branch and bound over boxes of periods, within the effort of `trials`. Its outcome is a proof
/// only if `trials.can_prove()`.
BranchAndBoundOutcome branch_and_bound(PeriodTrials& trials, BranchAndBoundGoal goal);

}  // namespace vigil
