#include "analysis/optimize/search/period_search.hpp"

#include <algorithm>

#include "analysis/optimize/search/branch_and_bound.hpp"
#include "analysis/optimize/search/first_plan.hpp"
#include "analysis/optimize/search/local_search.hpp"

namespace vigil {
namespace {

class PeriodSearch {
 public:
  PeriodSearch(const Scenario& scenario, Depth depth, SearchCost& cost)
      : trials_(scenario, cost), depth_(depth) {}

  std::optional<FoundPeriods> run(Objective objective) {
    if (find_any(depth_ == Depth::thorough) != FirstPlan::found || depth_ == Depth::any_plan)
      return trials_.best();
    const bool least_latency = objective != Objective::latency || minimise_latency();
    allow(1);
    improve_tightness(trials_);
    if (depth_ != Depth::thorough || trials_.space().size() > most_checks_for_branching)
      return trials_.best();
    allow(1);
    const BranchAndBoundOutcome outcome = branch_and_bound(trials_, BranchAndBoundGoal::tightest);
    std::optional<FoundPeriods> found = trials_.best();
    if (found && least_latency && trials_.can_prove())
      found->tightness_bound = outcome.tightness_bound;
    return found;
  }

 private:
  /// A phase's effort is a few milliseconds for five plain checks, and at most a second or two.
  void allow(std::int64_t divisor) {
    const auto checks = static_cast<std::int64_t>(trials_.space().size());
    const SearchCost whole =
        depth_ == Depth::thorough
            ? SearchCost{std::max<std::int64_t>(4000, 100 * checks * checks * checks), 300'000'000}
            : SearchCost{12 * checks * checks, 6'000'000};
    trials_.allow({whole.trials / divisor, whole.terms / divisor});
  }

  FirstPlan find_any(bool exhaustively) {
    allow(exhaustively ? 1 : 16);
    const FirstPlan first = find_first_plan(trials_);
    if (first == FirstPlan::found || trials_.is_plain()) return first;
    const bool finished = exhaustively && trials_.space().size() <= most_checks_for_branching &&
                          branch_and_bound(trials_, BranchAndBoundGoal::any_plan).finished;
    if (trials_.best()) return FirstPlan::found;
    return finished ? FirstPlan::exhausted : FirstPlan::gave_up;
  }

  /// Bisects on the worst weighted latency, and leaves that as a limit for the rest of the search.
  /// True if the search for any less was exhausted.
  bool minimise_latency() {
    FoundPeriods best = trials_.best().value();
    const bool thorough = depth_ == Depth::thorough;
    double too_low = 0;
    for (int halving = 0; halving < (thorough ? 32 : 10); ++halving) {
      const double target = (too_low + best.worst_latency) / 2;
      trials_.limit_latencies(target, true);
      if (find_any(false) == FirstPlan::found) {
        best = trials_.best().value();
      } else {
        too_low = target;
      }
    }
    FirstPlan better = FirstPlan::found;
    for (int round = 0; thorough && round < 16 && better == FirstPlan::found; ++round) {
      trials_.limit_latencies(best.worst_latency, false);
      better = find_any(true);
      best = trials_.best().value_or(best);
    }
    trials_.limit_latencies(best.worst_latency, true);
    trials_.passes(best.periods);
    return better == FirstPlan::exhausted;
  }

  PeriodTrials trials_;
  Depth depth_;
};

}  // namespace

std::optional<FoundPeriods> search_periods(const Scenario& scenario, Depth depth,
                                           SearchCost& cost) {
  return PeriodSearch{scenario, depth, cost}.run(scenario.optimize.objective);
}

}  // namespace vigil
