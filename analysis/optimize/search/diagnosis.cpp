#include "analysis/optimize/search/diagnosis.hpp"

#include <algorithm>

#include "analysis/analyze.hpp"
#include "analysis/optimize/certify.hpp"
#include "analysis/optimize/provisional_plan.hpp"
#include "analysis/optimize/search/plan_search.hpp"
#include "analysis/optimize/search/remedies.hpp"
#include "analysis/optimize/search/server_candidates.hpp"

namespace vigil {
namespace {

/// The highest-priority task that the analysis does not find schedulable.
std::optional<infeasibility::UnschedulableTask> first_unschedulable(const Scenario& plan,
                                                                    infeasibility::Tried tried) {
  const Plan resolved = resolve_with_margin(plan);
  const Bounds bounds = analyze(resolved);
  for (const std::vector<TaskId>& order : {resolved.realtime_order, resolved.check_order}) {
    for (const TaskId id : order) {
      if (bounds.tasks[id].verdict != Verdict::schedulable)
        return infeasibility::UnschedulableTask{tried, id, plan.deadline(id), bounds.tasks[id]};
    }
  }
  return std::nullopt;
}

Scenario without_latency_limits(Scenario scenario) {
  for (SecurityTask& check : scenario.security_tasks) check.max_latency.reset();
  return scenario;
}

/// The first task whose `max_latency`, added to those before it in the file, leaves no plan.
Diagnosis diagnose_latency_limits(const Scenario& scenario, SearchCost& cost) {
  Scenario limited = without_latency_limits(scenario);
  std::size_t culprit = 0;
  for (std::size_t i = 0; i < scenario.security_tasks.size(); ++i) {
    if (!scenario.security_tasks[i].max_latency) continue;
    culprit = i;
    limited.security_tasks[i].max_latency = scenario.security_tasks[i].max_latency;
    if (!has_plan(limited, cost)) break;
  }
  const TaskId check = scenario.security_id(culprit);
  return {infeasibility::MaxLatencyUnmet{check}, find_remedies(scenario, check)};
}

/// What fails under the longest periods and the server that leaves the fewest tasks failing.
Diagnosis diagnose_deadlines(const Scenario& scenario, SearchCost& cost) {
  const PeriodSpace space{scenario};
  const std::optional<Periods> longest =
      Harmonizer{scenario, space}.harmonize(space.longest(), Toward::shorter);
  if (!longest) return {infeasibility::NoHarmonicPeriods{}, find_remedies(scenario)};
  Scenario plan = with_periods(without_latency_limits(scenario), *longest);
  std::optional<Scenario> nearest;
  std::ptrdiff_t fewest = 0;
  for (const Server& server : candidate_servers(scenario, cost)) {
    plan.server = server;
    const ResponseTimes responses = response_times_if_met(resolve_with_margin(plan), cost);
    const std::ptrdiff_t failing = std::count(responses.begin(), responses.end(), endless);
    if (nearest && failing >= fewest) continue;
    nearest = plan;
    fewest = failing;
  }
  if (!nearest) return {infeasibility::NoRoomForBudget{}, find_remedies(scenario)};
  const infeasibility::Tried tried = scenario.has_open_period()
                                         ? infeasibility::Tried::best_server_and_largest_periods
                                         : infeasibility::Tried::best_server;
  if (const auto late = first_unschedulable(*nearest, tried))
    return {*late, find_remedies(scenario, late->task)};
  return {infeasibility::SearchStopped{}, find_remedies(scenario)};
}

}  // namespace

Diagnosis diagnose_no_plan(const Scenario& scenario) {
  if (const std::optional<std::size_t> index = PeriodSpace{scenario}.without_choice())
    return {infeasibility::NoPeriodOnStep{scenario.security_id(*index)}};
  if (const auto excess = load_over_limit(scenario)) return {*excess, find_remedies(scenario)};
  const Scenario legacy = legacy_system(scenario);
  if (const auto late = first_unschedulable(legacy, infeasibility::Tried::realtime_tasks_alone))
    return {*late, find_remedies(legacy, late->task)};
  SearchCost cost;
  const Scenario unlimited = without_latency_limits(scenario);
  return unlimited != scenario && has_plan(unlimited, cost)
             ? diagnose_latency_limits(scenario, cost)
             : diagnose_deadlines(scenario, cost);
}

}  // namespace vigil
