#include "analysis/optimize/optimize.hpp"

#include "analysis/optimize/certify.hpp"
#include "analysis/optimize/hasan2016/methods.hpp"
#include "analysis/optimize/search/diagnosis.hpp"
#include "analysis/optimize/search/infeasibility.hpp"
#include "analysis/optimize/search/plan_search.hpp"
#include "analysis/optimize/tightness.hpp"

namespace vigil {

namespace {

PlanResult plan_by_search(const Scenario& scenario) {
  SearchCost cost;
  if (std::optional<Scenario> plan = search_plan(scenario, cost))
    return certify(std::move(*plan), Method::exact);
  return {.method = Method::exact,
          .quality = {.tightness_bound = tightness_bound(scenario)},
          .obstacles = explain_no_plan(scenario)};
}

}  // namespace

PlanResult optimize(const Scenario& scenario, const PaperOptions& paper) {
  if (scenario.is_plan()) return {.completed = scenario, .quality = quality_of(scenario)};
  PlanResult result = scenario.optimize.method == Method::exact
                          ? plan_by_search(scenario)
                          : plan_by_paper_method(scenario, paper);
  result.gave_up = !result.completed && !is_proved_infeasible(scenario);
  return result;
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
