#include "analysis/optimize.hpp"

#include "analysis/certify.hpp"
#include "analysis/exact/obstacles.hpp"
#include "analysis/exact/plan_search.hpp"
#include "analysis/paper/methods.hpp"
#include "analysis/quality.hpp"

namespace vigil {

PlanResult optimize(const Scenario& scenario, const PaperOptions& paper) {
  if (scenario.is_plan()) return {.plan = scenario, .quality = quality_of(scenario)};
  if (scenario.optimize.method != Method::exact) return plan_by_paper_method(scenario, paper);
  SearchCost cost;
  if (std::optional<Scenario> plan = search_plan(scenario, cost))
    return certify(std::move(*plan), Method::exact);
  return {.method = Method::exact,
          .quality = {.tightness_bound = tightness_bound(scenario)},
          .obstacles = explain_no_plan(scenario)};
}

Scenario at_largest_periods(Scenario scenario) {
  scenario.server.policy = scenario.policy();
  scenario.optimize.method = Method::exact;
  for (SecurityTask& check : scenario.security_tasks) {
    if (check.range) check.period = {};
    check.max_latency.reset();
  }
  const PeriodSpace space{scenario};
  const std::optional<Periods> longest =
      space.without_choice()
          ? std::nullopt
          : Harmonizer{scenario, space}.harmonize(space.longest(), Toward::shorter);
  // With no such periods they stay open, and the optimiser says why there is no plan.
  return longest ? with_periods(scenario, *longest) : scenario;
}

}  // namespace vigil
