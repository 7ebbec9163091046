#include "analysis/optimize/certify.hpp"

#include <utility>

#include "analysis/analyze.hpp"
#include "analysis/optimize/provisional_plan.hpp"
#include "analysis/optimize/search/period_space.hpp"
#include "analysis/optimize/tightness.hpp"

namespace vigil {
namespace {

std::optional<infeasibility::BrokenPeriodRule> broken_period_rule(const Scenario& plan, TaskId id) {
  using Rule = infeasibility::BrokenPeriodRule::Rule;
  const SecurityTask& check = plan.security_task(id);
  const auto broken = [&](Rule rule, TaskId predecessor = 0) {
    return infeasibility::BrokenPeriodRule{id, check.period, rule, predecessor};
  };
  if (check.range && (check.period < check.range->desired || check.period > check.range->max))
    return broken(Rule::range);
  if (check.period > check.max_interarrival.value_or(check.period))
    return broken(Rule::max_interarrival);
  if (check.range && check.period % plan.optimize.period_step.value_or(1_ticks) != Duration{})
    return broken(Rule::period_step);
  for (const TaskId earlier : plan.predecessors(id)) {
    if (check.period % plan.task(earlier).period != Duration{}) return broken(Rule::after, earlier);
  }
  return std::nullopt;
}

std::vector<infeasibility::Reason> broken_rules(const Scenario& plan) {
  if (!plan.is_plan()) return {infeasibility::LeftOpen{}};
  std::vector<infeasibility::Reason> broken;
  for (TaskId id = plan.security_id(0); id < plan.task_count(); ++id) {
    if (const auto rule = broken_period_rule(plan, id)) broken.emplace_back(*rule);
  }
  if (const auto most = plan.optimize.max_load; most && load_of(plan) > most->approximate())
    broken.emplace_back(infeasibility::LoadOverLimit{load_of(plan), true});
  if (plan.policy() == Policy::background) return broken;
  const Duration budget = *plan.server.budget;
  const Duration period = *plan.server.period;
  const Duration most = plan.server.max_bandwidth.value_or(Decimal{1, 1}).of(period);
  if (budget < 1_ticks || budget > most)
    broken.emplace_back(infeasibility::BudgetOutOfRange{budget, period, most});
  return broken;
}

std::vector<infeasibility::Reason> unschedulable_tasks(const Scenario& plan, const Bounds& bounds) {
  std::vector<infeasibility::Reason> reasons;
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    if (bounds.tasks[id].verdict == Verdict::schedulable) continue;
    reasons.emplace_back(infeasibility::UnschedulableTask{infeasibility::Tried::proposed_plan, id,
                                                          plan.deadline(id), bounds.tasks[id]});
  }
  return reasons;
}

}  // namespace

std::optional<infeasibility::LoadOverLimit> load_over_limit(const Scenario& scenario) {
  const PeriodSpace space{scenario};
  if (space.without_choice() || space.keeps_max_load(space.longest())) return std::nullopt;
  return infeasibility::LoadOverLimit{Load{scenario}.at(space.longest())};
}

PlanResult certify(Scenario candidate) {
  std::vector<infeasibility::Reason> reasons = broken_rules(candidate);
  if (reasons.empty() && candidate.optimize.margin)
    reasons = unschedulable_tasks(candidate, analyze(resolve_with_margin(candidate)));
  if (!reasons.empty()) return without_plan(candidate, std::move(reasons));

  Bounds bounds = analyze(resolve(candidate));
  reasons = unschedulable_tasks(candidate, bounds);
  if (!reasons.empty()) return without_plan(candidate, std::move(reasons));

  // Written out, the plan must not rely on a default that was implied by its open periods.
  candidate.server.policy = candidate.policy();
  PlanResult result{.method = candidate.optimize.method,
                    .bounds = std::move(bounds),
                    .quality = quality_of(candidate)};
  result.completed = std::move(candidate);
  return result;
}

PlanResult without_plan(const Scenario& scenario, std::vector<infeasibility::Reason> reasons) {
  return {.method = scenario.optimize.method,
          .quality = {.tightness_bound = tightness_bound(scenario)},
          .infeasibility = std::move(reasons)};
}

}  // namespace vigil
