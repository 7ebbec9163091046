#include "analysis/optimize/search/relaxation.hpp"

#include "analysis/optimize/provisional_plan.hpp"
#include "analysis/optimize/search/period_space.hpp"
#include "analysis/response_time/task_set.hpp"
#include "scenarios/model/priorities.hpp"

namespace vigil {
namespace {

/// Nothing can delay a job once its last non-preemptive section has begun, which a preemptive job
/// would lose. So the rest of that section is taken off the job.
void make_preemptive(Scenario& scenario) {
  const Plan plan = provisional_plan(scenario);
  const TaskSet tasks{plan};
  for (const std::vector<AnalyzedTask>* kind : {&tasks.realtime, &tasks.checks}) {
    for (const AnalyzedTask& analyzed : *kind) {
      Task& task = scenario.task(analyzed.id);
      task.wcet = plan.task(analyzed.id).wcet - analyzed.last_section_rest;
      task.atomic.reset();
      task.critical_sections.clear();
    }
  }
  for (TaskId id = 0; id < plan.first_check(); ++id)
    scenario.realtime_tasks[id].blocking = plan.task(id).blocking;
  // The execution times now include these.
  scenario.context_switch = {};
  scenario.optimize.margin.reset();
}

}  // namespace

Scenario relaxation(Scenario scenario) {
  // `max_load` counts the user's own times, which are about to be lost. A cap stands in for it.
  constexpr double parts = 1e12;
  const double share = std::max(0.0, PeriodSpace{scenario}.share);
  const Decimal cap{static_cast<std::int64_t>(share * parts) + 1, static_cast<std::int64_t>(parts)};
  scenario.optimize.max_load.reset();
  make_preemptive(scenario);
  const PriorityAssignment priorities{scenario};
  const Priority server = priorities.above(scenario.server.above);
  std::vector<RealtimeTask> kept;
  for (const TaskId id : priorities.order()) {
    if (priorities.of(id) > server) kept.push_back(scenario.realtime_tasks[id]);
  }
  scenario.realtime_tasks = std::move(kept);
  scenario.server = {.policy = Policy::background, .max_bandwidth = cap};
  scenario.escalation.reset();
  scenario.attacks.clear();
  std::erase_if(scenario.security_tasks,
                [](const SecurityTask& check) { return check.escalation_only; });
  return scenario;
}

}  // namespace vigil
