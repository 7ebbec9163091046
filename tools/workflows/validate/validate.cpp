#include "tools/workflows/validate/validate.hpp"

#include "tools/workflows/validate/guarantees.hpp"

namespace vigil {

ValidationStudy validate(Results results, const SearchOptions& options) {
  ValidationStudy study{{.results = std::move(results)}};
  Validation& validation = study.validation;
  if (!validation.results.plan) return study;
  const Scenario& plan = validation.results.scenario;

  SearchOutcome outcome = search_worst_cases(plan, validation.results.bounds.value(), options);
  validation.runs = outcome.runs;
  validation.jobs = outcome.jobs;
  validation.runs_cut_short = outcome.runs_cut_short;
  Violations& violations = validation.results.violations;
  for (const Goal& goal : outcome.goals) {
    const WorstCase& worst = validation.worst_cases.emplace_back(goal.worst);
    const std::string& name = plan.task(worst.task).name;
    if (worst.bound && worst.seen > worst.bound)
      violations.exceeded_bounds.push_back({name, worst.measure, *worst.bound, *worst.seen});
    if (worst.claim && worst.seen > worst.claim)
      violations.refuted_claims.push_back({name, worst.measure, *worst.claim, *worst.seen});
  }
  study.goals = std::move(outcome.goals);
  check_paper_guarantees(validation);
  return study;
}

}  // namespace vigil
