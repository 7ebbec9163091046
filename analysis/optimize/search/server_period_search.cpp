// As the server's period grows, a response-time bound grows with it, and drops each time the job
// needs one budget fewer. It grows about in proportion. So a range of periods is dropped if its
// longest fails even with the checks' deadlines stretched by more than the range is wide, and is
// halved otherwise. That test is a heuristic: finding nothing proves nothing.
#include "analysis/optimize/search/server_period_search.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "analysis/optimize/search/period_search.hpp"
#include "analysis/optimize/search/server_candidates.hpp"

namespace vigil {
namespace {

/// The periods above `low`, up to and with `high`.
struct PeriodInterval {
  Duration low;
  Duration high;
};

Scenario with_checks_stretched(Scenario scenario, double factor) {
  const auto stretch = [factor](Duration& time) {
    const double ticks = std::ceil(time.approximate() * factor);
    time = Duration{static_cast<std::int64_t>(std::min(ticks, static_cast<double>(max_ticks)))};
  };
  scenario.optimize.period_step.reset();
  for (SecurityTask& check : scenario.security_tasks) {
    check.after.clear();
    if (!check.escalation_only) stretch(check.period);
    if (check.range) stretch(check.range->max);
    if (check.max_interarrival) stretch(*check.max_interarrival);
    if (check.max_latency) stretch(*check.max_latency);
  }
  return scenario;
}

std::optional<Server> server_with_plan(const Scenario& scenario, Duration period,
                                       SearchCost& cost) {
  Scenario closed = scenario;
  for (const Server& server : servers_of_period(scenario, period, cost)) {
    closed.server = server;
    if (search_periods(closed, Depth::any_plan, cost)) return server;
  }
  return std::nullopt;
}

/// A round multiple of `step` near the middle, strictly inside.
Duration split_point(PeriodInterval interval, Duration step) {
  const double middle = std::sqrt(interval.low.approximate() * interval.high.approximate());
  const double grain = std::pow(
      10.0, std::floor(std::log10(std::max(1.0, (middle - interval.low.approximate()) / 2))));
  const Duration round{static_cast<std::int64_t>(std::round(middle / grain) * grain)};
  return std::clamp(round - round % step, interval.low + step, interval.high - step);
}

std::optional<Server> search_interval(const Scenario& scenario, PeriodInterval whole, Duration step,
                                      SearchCost& cost) {
  constexpr std::int64_t most_terms = 150'000'000;
  const std::int64_t stop_at = cost.terms + most_terms;
  if (whole.low >= whole.high) return std::nullopt;
  if (auto server = server_with_plan(scenario, whole.high, cost)) return server;
  std::queue<PeriodInterval> open{{whole}};
  for (; !open.empty() && cost.terms < stop_at; open.pop()) {
    const auto [low, high] = open.front();
    if (high - low <= step) continue;
    const double width = ratio(high, low + step);
    if (width < 2 && !server_with_plan(with_checks_stretched(scenario, width * width), high, cost))
      continue;
    const Duration middle = split_point({low, high}, step);
    if (auto server = server_with_plan(scenario, middle, cost)) return server;
    open.push({middle, high});
    open.push({low, middle});
  }
  return std::nullopt;
}

}  // namespace

std::optional<Server> search_server_periods(const Scenario& scenario, SearchCost& cost) {
  const Server& given = scenario.server;
  if (scenario.policy() == Policy::background || (given.budget && given.period))
    return std::nullopt;
  if (given.period) return server_with_plan(scenario, *given.period, cost);

  const PeriodChoice timer{.step = scenario.optimize.period_step.value_or(1_ticks)};
  const Duration shortest = timer.at_most(shortest_sensible_period(scenario) - 1_ticks);
  Duration longest = timer.step;
  for (const Duration period : PeriodSpace{scenario}.longest())
    longest = std::max(longest, timer.at_most(period));
  // A period far beyond the checks' own lets a budget just above their load never run out.
  const Duration far = timer.at_most(std::min(times(1000, longest), Duration{max_ticks}));
  for (const PeriodInterval interval :
       {PeriodInterval{shortest, longest}, {longest, far}, {{}, shortest}}) {
    if (auto server = search_interval(scenario, interval, timer.step, cost)) return server;
  }
  return std::nullopt;
}

}  // namespace vigil
