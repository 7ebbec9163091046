#include "tools/studies/validate/validate.hpp"

#include "tools/studies/validate/guarantees.hpp"

namespace vigil {

ValidationStudy validate(Findings findings, const SearchOptions& options) {
  ValidationStudy study{{.findings = std::move(findings)}};
  Validation& validation = study.validation;
  if (!validation.findings.planning.plan) return study;
  const Scenario& plan = validation.findings.scenario;

  SearchOutcome outcome = search_worst_cases(plan, validation.findings.bounds.value(), options);
  validation.runs = outcome.runs;
  validation.jobs = outcome.jobs;
  validation.runs_cut_short = outcome.runs_cut_short;
  RunCheck& check = validation.findings.check;
  for (const Goal& goal : outcome.goals) {
    const WorstCase& worst = validation.worst_cases.emplace_back(goal.worst);
    const std::string& name = plan.task(worst.task).name;
    if (worst.bound && worst.seen > worst.bound)
      check.exceeded_bounds.push_back({name, worst.measure, *worst.bound, *worst.seen});
    if (worst.claim && worst.seen > worst.claim)
      check.refuted_claims.push_back({name, worst.measure, *worst.claim, *worst.seen});
  }
  study.goals = std::move(outcome.goals);
  check_paper_guarantees(validation);
  return study;
}

}  // namespace vigil
