#include "analysis/optimize/optimize.hpp"

#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "analysis/analyze.hpp"
#include "analysis/optimize/certify.hpp"
#include "analysis/optimize/hasan2016/methods.hpp"
#include "analysis/optimize/optimality.hpp"
#include "analysis/optimize/search/diagnosis.hpp"
#include "analysis/optimize/search/infeasibility.hpp"
#include "analysis/optimize/search/plan_search.hpp"
#include "analysis/optimize/tightness.hpp"
#include "scenarios/base/errors.hpp"

namespace vigil {

namespace {

void check_paper_options(const PaperOptions& options) {
  const double factor = options.start_factor.value_or(1);
  if (!std::isfinite(factor) || factor < 1) {
    throw InputError(fmt::format(
        "the start factor is {}, but it multiplies the desired periods: give 1 or more", factor));
  }
  if (options.iterations.value_or(0) < 0) {
    throw InputError("the number of iterations is negative: give 0 or more");
  }
}

PlanResult plan_by_search(const Scenario& scenario) {
  SearchCost cost;
  if (std::optional<FoundPlan> found = search_plan(scenario, cost)) {
    PlanResult result = certify(std::move(found->plan));
    if (result.completed) add_optimality(scenario, found->tightness_bound, result);
    return result;
  }
  Diagnosis diagnosis = diagnose_no_plan(scenario);
  PlanResult result = without_plan(scenario, {std::move(diagnosis.reason)});
  result.remedies = std::move(diagnosis.remedies);
  return result;
}

}  // namespace

PlanResult optimize(const Scenario& scenario, const PaperOptions& paper) {
  check_paper_options(paper);
  if (scenario.is_plan()) {
    return {.completed = scenario,
            .bounds = analyze(resolve(scenario)),
            .quality = quality_of(scenario)};
  }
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
