#include "analysis/optimize/gp/solver.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "analysis/optimize/gp/central_path.hpp"
#include "analysis/optimize/gp/reduction.hpp"

namespace vigil::gp {
namespace {

/// Every logarithm stays within this of zero, so that the central path always exists. The box has
/// room for a factor of e^100 around both the program's natural scale and its own units.
double box_radius(const Reduction& reduction) {
  double shift = 0;
  for (const Monomial& original : reduction.originals) {
    shift = std::max(shift, std::abs(original.log_coefficient));
  }
  return 100 + shift;
}

/// Where a phase ended, in the logarithms of the reduced program.
struct PhaseEnd {
  Termination termination;
  std::vector<double> point;
  int steps = 0;
  double relaxation = 0;  ///< What the constraints must yield for `point` to be interior.
};

void check_well_formed(const Program& program) {
  if (program.objective.terms.empty()) throw std::invalid_argument("the objective is empty");
  const auto check = [&](const std::vector<Monomial>& terms) {
    for (const Monomial& term : terms) {
      for (const auto& [index, power] : term.powers) {
        if (index >= program.variables || !std::isfinite(power)) {
          throw std::invalid_argument("a term has an unknown variable or an infinite power");
        }
      }
    }
  };
  check(program.objective.terms);
  check(program.equal_to_one);
  for (const Posynomial& constraint : program.at_most_one) check(constraint.terms);
}

/// The constraints, each allowed to reach `limit` in place of 1, and the box.
std::vector<Posynomial> boxed_constraints(const Reduction& reduction, const Monomial& limit) {
  const Program& program = reduction.program;
  const Monomial edge = pow(Monomial{std::exp(1)}, box_radius(reduction));
  std::vector<Posynomial> constraints;
  for (const Posynomial& constraint : program.at_most_one) {
    constraints.push_back(constraint / limit);
  }
  for (std::size_t i = 0; i < program.variables; ++i) {
    constraints.emplace_back(variable(i) / edge);
    constraints.emplace_back(1 / (variable(i) * edge));
  }
  return constraints;
}

/// Minimises a further variable that bounds every constraint, until its sign is known.
/// It ends `optimal` if the program is feasible.
PhaseEnd find_interior_point(const Reduction& reduction, const Options& options) {
  const Program& program = reduction.program;
  std::vector<double> start(program.variables);
  double excess = -1;
  for (const Posynomial& constraint : program.at_most_one) {
    excess = std::max(excess, LogSumExp{constraint}.evaluate(start));
  }
  if (excess < -0.1) return {Termination::optimal, start};

  const Monomial bound = variable(program.variables);
  std::vector<Posynomial> constraints = boxed_constraints(reduction, bound);
  constraints.emplace_back(std::exp(-1) / bound);  // There is no use in going deeper inside.
  start.push_back(excess + 1);
  CentralPath path(bound, constraints, start, options.max_newton_steps);
  const auto end = [&](Termination termination, double relaxation = 0) {
    return PhaseEnd{
        termination, {path.point().begin(), path.point().end() - 1}, path.steps(), relaxation};
  };
  const double tolerance = options.feasibility_tolerance;
  while (path.advance()) {
    excess = path.log_objective();
    if (excess < -tolerance) return end(Termination::optimal);
    // Going on a little after the verdict makes the point a useful one.
    if (path.gap() < excess / 1000) return end(Termination::infeasible);
    if (path.gap() < tolerance / 2 || path.at_full_precision()) {
      return excess < tolerance ? end(Termination::optimal, tolerance)
                                : end(Termination::infeasible);
    }
  }
  return end(Termination::not_converged);
}

PhaseEnd minimise(const Reduction& reduction, const PhaseEnd& interior, const Options& options) {
  CentralPath path(reduction.program.objective,
                   boxed_constraints(reduction, std::exp(interior.relaxation)), interior.point,
                   options.max_newton_steps);
  Termination termination = Termination::not_converged;
  while (termination == Termination::not_converged && path.advance()) {
    if (path.gap() > options.optimality_tolerance && !path.at_full_precision()) continue;
    const double edge = box_radius(reduction) - 1e-6;
    const bool at_box = std::any_of(path.point().begin(), path.point().end(),
                                    [&](double y) { return std::abs(y) > edge; });
    termination = at_box ? Termination::unbounded : Termination::optimal;
  }
  return {termination, path.point(), interior.steps + path.steps()};
}

}  // namespace

Solution solve(const Program& program, const Options& options) {
  check_well_formed(program);
  Solution solution{Termination::infeasible};
  std::vector<double> logs(program.variables);
  if (const std::optional<Reduction> reduced = reduce(program, options.feasibility_tolerance)) {
    PhaseEnd end = find_interior_point(*reduced, options);
    if (end.termination == Termination::optimal) end = minimise(*reduced, end, options);
    solution.termination = end.termination;
    solution.newton_steps = end.steps;
    for (std::size_t i = 0; i < logs.size(); ++i) {
      logs[i] = log_value(reduced->originals[i], end.point);
    }
  }
  for (const double log : logs) solution.point.push_back(std::exp(log));
  solution.objective = std::exp(LogSumExp{program.objective}.evaluate(logs));
  return solution;
}

}  // namespace vigil::gp
