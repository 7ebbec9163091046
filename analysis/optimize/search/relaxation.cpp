#include "analysis/optimize/search/relaxation.hpp"

#include "analysis/optimize/provisional_plan.hpp"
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
  scenario.context_switch = {};  // The execution times now include it.
}

}  // namespace

Scenario relaxation(Scenario scenario) {
  make_preemptive(scenario);
  const PriorityAssignment priorities{scenario};
  const Priority server = priorities.above(scenario.server.above);
  std::vector<RealtimeTask> kept;
  for (const TaskId id : priorities.order()) {
    if (priorities.of(id) > server) kept.push_back(scenario.realtime_tasks[id]);
  }
  scenario.realtime_tasks = std::move(kept);
  scenario.server = {.policy = Policy::background, .max_bandwidth = scenario.server.max_bandwidth};
  scenario.escalation.reset();
  scenario.attacks.clear();
  std::erase_if(scenario.security_tasks,
                [](const SecurityTask& check) { return check.escalation_only; });
  return scenario;
}

}  // namespace vigil
