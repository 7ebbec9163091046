#include "analysis/optimize/search/infeasibility.hpp"

#include <algorithm>

#include "analysis/analyze.hpp"
#include "analysis/optimize/provisional_plan.hpp"
#include "analysis/optimize/search/branch_and_bound.hpp"
#include "analysis/optimize/search/first_plan.hpp"
#include "analysis/optimize/search/plan_search.hpp"
#include "analysis/optimize/search/relaxation.hpp"

namespace vigil {
namespace {

constexpr SearchCost effort_for_a_proof{20'000, 200'000'000};

/// Neither the budget nor the checks' periods affect the tasks that stay above the server, so a
/// miss there is a miss in every plan.
bool legacy_task_misses(const Scenario& scenario) {
  FixedPointSearch search{effort_for_a_proof.terms, true};
  const auto misses_above_server = [&](const TaskSet& tasks) {
    const std::vector<ResponseTime> responses = response_times_above_server(tasks, search);
    const auto never_overtaken =
        static_cast<std::ptrdiff_t>(tasks.count_above(tasks.highest_server_priority()));
    return std::any_of(responses.begin(), responses.begin() + never_overtaken,
                       [](const ResponseTime& response) { return response.late; });
  };
  return misses_above_server(TaskSet{resolve_with_margin(legacy_system(scenario))}) ||
         misses_above_server(TaskSet{provisional_plan(scenario)});
}

/// In the long run, a server that can enforce a cap serves no more than budget / period.
bool load_exceeds_share(const Scenario& scenario) {
  const PeriodSpace space{scenario};
  const Server& server = scenario.server;
  double share = space.share;
  if (server.period && enforces_bandwidth(scenario.policy())) {
    const Duration most = server.max_bandwidth.value_or(Decimal{1, 1}).of(*server.period);
    share = std::min(share, ratio(server.budget.value_or(most), *server.period));
  }
  return !space.keeps_max_load(space.longest()) ||
         !space.fill(space.longest(), space.longest(), share + 1e-9);
}

bool relaxation_has_no_periods(const Scenario& scenario) {
  const Scenario relaxed = relaxation(scenario);
  SearchCost cost;
  PeriodTrials trials{relaxed, cost};
  trials.allow(effort_for_a_proof);
  // `after` can break a tie between periods against file order, which only branch and bound allows
  // for.
  const bool exhausted =
      trials.is_plain()
          ? find_first_plan(trials) == FirstPlan::exhausted
          : branch_and_bound(trials, BranchAndBoundGoal::any_plan).finished && !trials.best();
  return exhausted && trials.can_prove();
}

}  // namespace

bool is_proved_infeasible(const Scenario& scenario) {
  return PeriodSpace{scenario}.without_choice() || legacy_task_misses(scenario) ||
         load_exceeds_share(scenario) || relaxation_has_no_periods(scenario);
}

}  // namespace vigil
