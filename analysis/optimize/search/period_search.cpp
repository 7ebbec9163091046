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
    if (!find_any(depth_ == Depth::thorough) || depth_ == Depth::any_plan) return trials_.best();
    if (objective == Objective::latency) minimise_latency();
    allow(1);
    improve_tightness(trials_);
    if (depth_ == Depth::thorough && trials_.space().size() <= most_checks_for_branching) {
      allow(1);
      branch_and_bound(trials_, BranchAndBoundGoal::tightest);
    }
    return trials_.best();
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

  bool find_any(bool exhaustively) {
    allow(exhaustively ? 1 : 16);
    if (find_first_plan(trials_) == FirstPlan::found) return true;
    if (exhaustively && !trials_.is_plain() && trials_.space().size() <= most_checks_for_branching)
      branch_and_bound(trials_, BranchAndBoundGoal::any_plan);
    return trials_.best().has_value();
  }

  /// Bisects on the worst weighted latency, and leaves that as a limit for the rest of the search.
  void minimise_latency() {
    FoundPeriods best = trials_.best().value();
    const bool thorough = depth_ == Depth::thorough;
    double too_low = 0;
    for (int halving = 0; halving < (thorough ? 32 : 10); ++halving) {
      const double target = (too_low + best.worst_latency) / 2;
      trials_.limit_latencies(target, true);
      if (find_any(false)) {
        best = trials_.best().value();
      } else {
        too_low = target;
      }
    }
    for (int round = 0; thorough && round < 16; ++round) {
      trials_.limit_latencies(best.worst_latency, false);
      if (!find_any(true)) break;
      best = trials_.best().value();
    }
    trials_.limit_latencies(best.worst_latency, true);
    trials_.passes(best.periods);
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
