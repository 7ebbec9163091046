#include "analysis/optimize/search/diagnosis.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/analyze.hpp"
#include "analysis/optimize/search/plan_search.hpp"
#include "analysis/optimize/search/remedies.hpp"
#include "analysis/optimize/search/server_candidates.hpp"
#include "analysis/optimize/shortfall.hpp"
#include "scenarios/text/time_format.hpp"

namespace vigil {
namespace {

struct Misfit {
  std::optional<TaskId> task;
  std::string sentence;
};

/// The highest-priority task that the analysis does not pass.
std::optional<Misfit> first_misfit(const Scenario& plan, const std::string& lead_in) {
  const Plan resolved = resolve(plan);
  const Bounds bounds = analyze(resolved);
  for (const std::vector<TaskId>& order : {resolved.realtime_order, resolved.check_order}) {
    for (const TaskId id : order) {
      if (bounds.tasks[id].verdict != Verdict::schedulable)
        return Misfit{id, lead_in + describe_shortfall(plan, id, bounds.tasks[id])};
    }
  }
  return std::nullopt;
}

Scenario without_latency_limits(Scenario scenario) {
  for (SecurityTask& check : scenario.security_tasks) check.max_latency.reset();
  return scenario;
}

/// The first task whose `max_latency`, added to those before it in the file, leaves no plan.
Misfit latency_misfit(const Scenario& scenario, SearchCost& cost) {
  Scenario limited = without_latency_limits(scenario);
  std::size_t culprit = 0;
  for (std::size_t i = 0; i < scenario.security_tasks.size(); ++i) {
    if (!scenario.security_tasks[i].max_latency) continue;
    culprit = i;
    limited.security_tasks[i].max_latency = scenario.security_tasks[i].max_latency;
    if (!has_plan(limited, cost)) break;
  }
  const SecurityTask& check = scenario.security_tasks[culprit];
  return {
      scenario.security_id(culprit),
      fmt::format(
          "{} does not fit: no choice found brings its latency bound within its max_latency of {}.",
          check.name, TimeFormat{scenario.tick_ns}.exact(check.max_latency.value()))};
}

/// What fails under the longest periods and the server that leaves the fewest tasks failing.
Misfit deadline_misfit(const Scenario& scenario, SearchCost& cost) {
  const PeriodSpace space{scenario};
  const std::optional<Periods> longest =
      Harmonizer{scenario, space}.harmonize(space.longest(), Toward::shorter);
  if (!longest)
    return {std::nullopt,
            "No periods were found within the ranges that make each a multiple of those it comes "
            "`after`. Widen the ranges."};
  Scenario plan = with_periods(without_latency_limits(scenario), *longest);
  std::optional<Scenario> nearest;
  std::ptrdiff_t fewest = 0;
  for (const Server& server : candidate_servers(scenario, cost)) {
    plan.server = server;
    const ResponseTimes responses = response_times_if_met(resolve(plan), cost);
    const std::ptrdiff_t failing = std::count(responses.begin(), responses.end(), endless);
    if (nearest && failing >= fewest) continue;
    nearest = plan;
    fewest = failing;
  }
  if (!nearest)
    return {std::nullopt,
            "No server that was tried fits: one tick of budget is more than the real-time tasks "
            "below it, or "
            "max_bandwidth, allow."};
  const std::string lead_in = scenario.has_open_period()
                                  ? "With every period at its largest and the best server found, "
                                  : "With the best server found, ";
  return first_misfit(*nearest, lead_in)
      .value_or(Misfit{std::nullopt, "The search for a plan stopped at its limit of effort."});
}

}  // namespace

std::vector<std::string> explain_no_plan(const Scenario& scenario) {
  const TimeFormat time{scenario.tick_ns};
  if (const std::optional<std::size_t> index = PeriodSpace{scenario}.without_choice()) {
    const SecurityTask& check = scenario.security_tasks[*index];
    return {fmt::format("{} does not fit: no multiple of period_step ({}) lies from {} to {}.",
                        check.name, time.exact(scenario.optimize.period_step.value_or(1_ticks)),
                        time.exact(check.range->desired), time.exact(check.range->max)),
            "Widen its range, or make period_step smaller."};
  }
  SearchCost cost;
  const Scenario legacy = legacy_system(scenario);
  if (const std::optional<Misfit> misfit = first_misfit(legacy, "Even with no security task, ")) {
    std::vector<std::string> lines{misfit->sentence};
    for (const std::string& change : find_remedies(legacy, misfit->task)) {
      lines.push_back(fmt::format("The real-time tasks alone would fit with {}.", change));
    }
    if (lines.size() == 1)
      lines.emplace_back(
          "The real-time tasks need shorter execution times or longer periods before any check can "
          "be added.");
    return lines;
  }
  const Scenario unlimited = without_latency_limits(scenario);
  const Misfit misfit = unlimited != scenario && has_plan(unlimited, cost)
                            ? latency_misfit(scenario, cost)
                            : deadline_misfit(scenario, cost);
  std::vector<std::string> lines{misfit.sentence};
  for (const std::string& change : find_remedies(scenario, misfit.task))
    lines.push_back(fmt::format("There is a plan with {}.", change));
  if (lines.size() == 1 && misfit.task)
    lines.emplace_back("No single change that was tried is enough.");
  return lines;
}

}  // namespace vigil
