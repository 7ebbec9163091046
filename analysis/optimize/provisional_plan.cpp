#include "analysis/optimize/provisional_plan.hpp"

#include "scenarios/model/growth.hpp"

namespace vigil {

Plan provisional_plan(Scenario scenario) {
  if (!scenario.server.budget || !scenario.server.period)
    scenario.server = {.policy = Policy::background, .above = scenario.server.above};
  for (SecurityTask& check : scenario.security_tasks) {
    if (check.is_open()) check.period = check.range->max;
  }
  scenario.attacks.clear();
  return resolve_with_margin(scenario);
}

Plan resolve_with_margin(const Scenario& scenario) {
  return scenario.optimize.margin ? resolve_grown(scenario, *scenario.optimize.margin)
                                  : resolve(scenario);
}

}  // namespace vigil
