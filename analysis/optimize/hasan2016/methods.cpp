#include "analysis/optimize/hasan2016/methods.hpp"

#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "analysis/optimize/certify.hpp"
#include "analysis/optimize/hasan2016/algorithm.hpp"
#include "analysis/optimize/hasan2016/knapsacks.hpp"
#include "analysis/optimize/hasan2016/rounding.hpp"
#include "analysis/optimize/hasan2016/scope.hpp"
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

paper::Proposal propose(const paper::Model& model, Method method, const PaperOptions& options) {
  if (model.checks.empty()) return {.server = model.given_server};
  if (model.load >= 1) {
    return paper::Proposal::none(fmt::format(
        "The real-time tasks load the processor by {:.4f}, which leaves no time for checks.",
        model.load));
  }
  if (method == Method::joint) return paper::solve_jointly(model);
  if (method == Method::no_server) return paper::solve_without_server(model);
  return paper::alternate(model,
                          method == Method::exhaustive ? paper::ServerStep::grid_search
                                                       : paper::ServerStep::geometric_program,
                          options);
}

PlanResult without_plan(const Scenario& scenario, std::vector<std::string> obstacles) {
  return {.method = scenario.optimize.method,
          .quality = {.tightness_bound = tightness_bound(scenario)},
          .obstacles = std::move(obstacles)};
}

}  // namespace

PlanResult plan_by_paper_method(const Scenario& scenario, const PaperOptions& options) {
  check_paper_options(options);
  if (const std::optional<std::string> reason = paper::out_of_scope(scenario)) {
    return without_plan(scenario, {*reason});
  }
  const Method method = scenario.optimize.method;
  const paper::Model model = paper::model_of(scenario);
  paper::Proposal proposal = propose(model, method, options);
  PlanResult result = proposal.obstacles.empty()
                          ? certify(paper::rounded(scenario, model, proposal), method)
                          : without_plan(scenario, proposal.obstacles);
  const std::vector<std::string> caveats = paper::caveats(scenario);
  result.notes.insert(result.notes.end(), proposal.notes.begin(), proposal.notes.end());
  result.notes.insert(result.notes.end(), caveats.begin(), caveats.end());
  result.iterations = std::move(proposal.log);
  return result;
}

}  // namespace vigil
