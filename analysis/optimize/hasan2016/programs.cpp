#include "analysis/optimize/hasan2016/programs.hpp"

#include <algorithm>
#include <cmath>

namespace vigil::paper {
namespace {

constexpr int max_approximations = 200;

/// The weighted geometric mean that touches Q + T at Q = `anchor`, and lies below it elsewhere.
gp::Monomial approximate_sum(const gp::Monomial& budget, double period, double anchor) {
  return (anchor + period) * pow(budget / anchor, anchor / (anchor + period));
}

/// Its variables are Q and P, in that order.
gp::Program server_program(const Model& model, const Periods& periods,
                           const std::vector<double>& work, double anchor) {
  const gp::Monomial q = gp::variable(0);
  const gp::Monomial p = gp::variable(1);
  const gp::Posynomial interference = model.load * p + model.burst;
  gp::Program program{2, p / q};
  program.at_most_one.push_back((q + interference) / p);
  for (std::size_t i = 0; i < periods.size(); ++i) {
    program.at_most_one.push_back(((q + work[i]) * p + interference * q) /
                                  (q * approximate_sum(q, periods[i], anchor)));
  }
  if (model.max_bandwidth < 1) program.at_most_one.emplace_back(q / p / model.max_bandwidth);
  return program;
}

}  // namespace

// The approximation only ever tightens the constraints, so the program can be infeasible merely
// for a badly placed anchor. Moving the anchor to the least infeasible point cures that.
Step<ServerChoice> solve_server_program(const Model& model, const Periods& periods) {
  const std::vector<double> work = workloads(model, periods);
  double anchor = *std::min_element(periods.begin(), periods.end()) / 2;
  Step<ServerChoice> best;
  for (int round = 0; round < max_approximations; ++round) {
    const gp::Solution solution = gp::solve(server_program(model, periods, work, anchor));
    const Step<ServerChoice> step{solution.termination, {solution.point[0], solution.point[1]}};
    if (best.solved() && !step.solved()) return best;
    if (!step.solved() && step.termination != gp::Termination::infeasible) return step;
    // The approximation errs by the square of the anchor's distance from the solution.
    const bool settled = std::abs(step.value.budget / anchor - 1) < 1e-5;
    const bool capped = step.solved() && solution.objective * model.max_bandwidth < 1 + 1e-10;
    if (settled || capped) return step;
    best = step;
    anchor = step.value.budget;
  }
  return best.solved() ? best : Step<ServerChoice>{gp::Termination::not_converged};
}

Step<Periods> solve_period_program(const Model& model, const ServerChoice& server) {
  gp::Program program{model.checks.size()};
  gp::Posynomial load;
  for (std::size_t i = 0; i < model.checks.size(); ++i) {
    const Check& check = model.checks[i];
    const gp::Monomial period = gp::variable(i);
    program.objective += period / check.weight / check.desired;
    load += check.wcet / period;
    program.at_most_one.emplace_back(server.period_floor() / period);
    if (check.is_fixed()) {
      program.equal_to_one.push_back(period / check.longest);
    } else {
      program.at_most_one.emplace_back(check.shortest / period);
      program.at_most_one.emplace_back(period / check.longest);
    }
  }
  program.at_most_one.push_back(
      load / std::min(server.utilisation_bound(model.checks.size()), model.max_check_load));
  gp::Solution solution = gp::solve(program);
  return {solution.termination, std::move(solution.point)};
}

double period_objective(const Model& model, const Periods& periods) {
  double sum = 0;
  for (std::size_t i = 0; i < periods.size(); ++i) {
    sum += periods[i] / (model.checks[i].weight * model.checks[i].desired);
  }
  return sum;
}

}  // namespace vigil::paper
