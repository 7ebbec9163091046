#include "analysis/optimize/hasan2016/methods.hpp"

#include <utility>

#include "analysis/optimize/certify.hpp"
#include "analysis/optimize/hasan2016/algorithm.hpp"
#include "analysis/optimize/hasan2016/knapsacks.hpp"
#include "analysis/optimize/hasan2016/rounding.hpp"
#include "analysis/optimize/hasan2016/scope.hpp"
#include "analysis/optimize/optimality.hpp"

namespace vigil {
namespace {

paper::Proposal propose(const paper::Model& model, Method method, const PaperOptions& options) {
  if (model.checks.empty()) return {.server = model.given_server};
  if (model.load >= 1) return {.failure = infeasibility::RealtimeOverload{model.load}};
  if (method == Method::joint) return paper::solve_jointly(model);
  if (method == Method::no_server) return paper::solve_without_server(model);
  return paper::alternate(model,
                          method == Method::exhaustive ? paper::ServerStep::grid_search
                                                       : paper::ServerStep::geometric_program,
                          options);
}

}  // namespace

PlanResult plan_by_paper_method(const Scenario& scenario, const PaperOptions& options) {
  if (const auto refusal = paper::out_of_scope(scenario)) return without_plan(scenario, {*refusal});
  if (const auto excess = load_over_limit(scenario)) return without_plan(scenario, {*excess});
  const paper::Model model = paper::model_of(scenario);
  paper::Proposal proposal = propose(model, scenario.optimize.method, options);
  PlanResult result = proposal.failure ? without_plan(scenario, {*proposal.failure})
                                       : certify(paper::rounded(scenario, model, proposal));
  if (result.completed) add_optimality(scenario, std::nullopt, result);
  result.paper_log = std::move(proposal.log);
  result.paper_log.caveats = paper::caveats(scenario);
  return result;
}

}  // namespace vigil
