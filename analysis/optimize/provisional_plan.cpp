#include "analysis/optimize/provisional_plan.hpp"

#include "analysis/response_time/task_set.hpp"

namespace vigil {

Plan provisional_plan(Scenario scenario) {
  if (!scenario.server.budget || !scenario.server.period)
    scenario.server = {.policy = Policy::background, .above = scenario.server.above};
  for (SecurityTask& check : scenario.security_tasks) {
    if (check.is_open()) check.period = check.range->max;
  }
  scenario.attacks.clear();
  return resolve(scenario);
}

Duration job_cost(const Scenario& scenario, TaskId id) {
  return at_slowest_speed(scenario.processor, scenario.task(id).wcet + scenario.switching_time(id));
}

}  // namespace vigil
