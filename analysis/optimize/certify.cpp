#include "analysis/optimize/certify.hpp"

#include <fmt/format.h>

#include "analysis/analyze.hpp"
#include "analysis/optimize/shortfall.hpp"
#include "analysis/optimize/tightness.hpp"
#include "scenarios/text/time_format.hpp"

namespace vigil {
namespace {

std::optional<std::string> broken_period_rule(const Scenario& plan, TaskId id) {
  const SecurityTask& check = plan.security_task(id);
  if (check.range && (check.period < check.range->desired || check.period > check.range->max))
    return "is outside its range";
  if (check.period > check.max_interarrival.value_or(check.period))
    return "is past its max_interarrival";
  if (check.range && check.period % plan.optimize.period_step.value_or(1_ticks) != Duration{})
    return "is no multiple of period_step";
  for (const TaskId earlier : plan.predecessors(id)) {
    if (check.period % plan.task(earlier).period != Duration{})
      return "is no multiple of that of " + plan.task(earlier).name;
  }
  return std::nullopt;
}

std::vector<std::string> broken_rules(const Scenario& plan) {
  if (!plan.is_plan()) return {"The method left a period or the server open."};
  const TimeFormat time{plan.tick_ns};
  std::vector<std::string> broken;
  for (TaskId id = plan.security_id(0); id < plan.task_count(); ++id) {
    const Task& check = plan.task(id);
    if (const std::optional<std::string> rule = broken_period_rule(plan, id)) {
      broken.push_back(
          fmt::format("The period of {}, {}, {}.", check.name, time.exact(check.period), *rule));
    }
  }
  if (plan.policy() == Policy::background) return broken;
  const Duration budget = *plan.server.budget;
  const Duration period = *plan.server.period;
  const Duration most = plan.server.max_bandwidth.value_or(Decimal{1, 1}).of(period);
  if (budget < 1_ticks || budget > most) {
    broken.push_back(
        fmt::format("A server period of {} allows a budget from one tick to {}, not {}.",
                    time.exact(period), time.exact(most), time.exact(budget)));
  }
  return broken;
}

}  // namespace

PlanResult certify(Scenario candidate, Method method) {
  PlanResult result{.method = method, .obstacles = broken_rules(candidate)};
  result.quality.tightness_bound = tightness_bound(candidate);
  if (!result.obstacles.empty()) return result;

  const Bounds bounds = analyze(resolve(candidate));
  for (TaskId id = 0; id < candidate.task_count(); ++id) {
    if (bounds.tasks[id].verdict != Verdict::schedulable)
      result.obstacles.push_back(describe_shortfall(candidate, id, bounds.tasks[id]));
  }
  if (!result.obstacles.empty()) return result;

  // Written out, the plan must not rely on a default that was implied by its open periods.
  candidate.server.policy = candidate.policy();
  result.quality = quality_of(candidate);
  result.completed = std::move(candidate);
  return result;
}

}  // namespace vigil
