#include "analysis/exact/first_plan.hpp"

#include <algorithm>
#include <numeric>

#include "scenarios/random.hpp"

namespace vigil {
namespace {

/// Lowers periods until they rank the tasks as in `order`. False if one leaves its range.
bool impose_order(const PeriodSpace& space, const std::vector<std::size_t>& order,
                  Periods& periods) {
  for (std::size_t rank = order.size(); rank-- > 0;) {
    const std::size_t check = order[rank];
    if (rank + 1 < order.size()) {
      const std::size_t below = order[rank + 1];
      const Duration most = check < below ? periods[below] : periods[below] - 1_ticks;
      periods[check] = std::min(periods[check], space.checks[check].at_most(most));
    }
    if (periods[check] < space.checks[check].shortest) return false;
  }
  return true;
}

/// With the ranks fixed, shorter periods only lengthen responses. So taking each excess latency
/// off its period, again and again, ends at the longest periods that pass in this order, if any do.
bool descend(PeriodTrials& trials, const std::vector<std::size_t>& order, Periods periods) {
  constexpr int most_rounds = 200;
  const PeriodSpace& space = trials.space();
  for (int round = 0; round < most_rounds && impose_order(space, order, periods); ++round) {
    if (trials.passes(periods, Toward::shorter)) return true;
    if (!trials.met_deadlines()) return false;
    const Periods before = periods;
    for (std::size_t i = 0; i < periods.size(); ++i) {
      const Duration excess = trials.latency(i) - trials.latency_limits()[i];
      if (excess <= Duration{}) continue;
      periods[i] = std::min(
          periods[i], space.checks[i].at_most(std::max(trials.periods()[i] - excess, Duration{})));
    }
    if (periods == before) return false;
  }
  return false;
}

}  // namespace

bool find_first_plan(PeriodTrials& trials) {
  const PeriodSpace& space = trials.space();
  const Periods longest = trials.longest_periods();
  for (std::size_t i = 0; i < space.size(); ++i) {
    if (longest[i] < space.checks[i].shortest) return false;
  }
  if (trials.passes(longest, Toward::shorter)) return true;
  if (!trials.met_deadlines() && !trials.has_links()) return false;

  std::vector<std::size_t> by_period(space.size());
  std::iota(by_period.begin(), by_period.end(), std::size_t{0});
  std::stable_sort(by_period.begin(), by_period.end(),
                   [&](std::size_t a, std::size_t b) { return longest[a] < longest[b]; });
  if (descend(trials, by_period, longest)) return true;

  constexpr int most_orders = 60;
  Random random{1};
  const auto last = static_cast<std::int64_t>(space.size()) - 1;
  for (int attempt = 0; attempt < most_orders && trials.has_effort(); ++attempt) {
    std::vector<std::size_t> order = by_period;
    Periods start = longest;
    for (int move = 0; move <= attempt % 3; ++move) {
      const auto from = order.begin() + random.between(0, last);
      std::rotate(order.begin() + random.between(0, from - order.begin()), from, from + 1);
      if (!trials.has_links()) continue;
      // A whole fraction of another task's period lets that one keep all of its own.
      const double fraction = longest[random.between(0, last)].approximate() /
                              static_cast<double>(random.between(1, 4));
      const std::size_t check = random.between(0, last);
      start[check] = std::min(start[check], space.checks[check].near(fraction));
    }
    if (trials.has_links() && trials.passes(start, Toward::shorter)) return true;
    if (descend(trials, order, start)) return true;
  }
  return false;
}

}  // namespace vigil
