#include "analysis/optimize/provisional_plan.hpp"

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

}  // namespace vigil
