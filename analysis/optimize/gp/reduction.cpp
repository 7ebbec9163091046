#include "analysis/optimize/gp/reduction.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/optimize/gp/symmetric_system.hpp"

namespace vigil::gp {
namespace {

constexpr double negligible_power = 1e-12;

template <typename Visit>
void for_each_monomial(Reduction& reduction, Visit visit) {
  Program& program = reduction.program;
  for (Monomial& term : program.objective.terms) visit(term);
  for (Posynomial& constraint : program.at_most_one) {
    for (Monomial& term : constraint.terms) visit(term);
  }
  for (Monomial& equality : program.equal_to_one) visit(equality);
  for (Monomial& original : reduction.originals) visit(original);
}

/// Gaussian elimination: each equality is solved for its variable with the largest power.
bool eliminate_equalities(Reduction& reduction, double tolerance) {
  std::vector<Monomial>& equalities = reduction.program.equal_to_one;
  while (!equalities.empty()) {
    const Monomial equality = equalities.back();
    equalities.pop_back();
    const auto pivot = std::max_element(
        equality.powers.begin(), equality.powers.end(),
        [](const auto& a, const auto& b) { return std::abs(a.second) < std::abs(b.second); });
    if (pivot == equality.powers.end() || std::abs(pivot->second) < negligible_power) {
      if (std::abs(equality.log_coefficient) > tolerance) return false;
      continue;
    }
    for_each_monomial(reduction, [&](Monomial& term) {
      const auto found = term.powers.find(pivot->first);
      if (found == term.powers.end()) return;
      term = term * pow(equality, -found->second / pivot->second);
      term.powers.erase(pivot->first);
    });
  }
  return true;
}

/// The logarithms that bring, in least squares, every term of a constraint nearest to 1 and the
/// terms of the objective nearest to each other.
std::vector<double> natural_scale(const Program& program) {
  SymmetricSystem normal(program.variables);
  const auto add = [&](const Monomial& term) {
    for (const auto& [row, row_power] : term.powers) {
      normal.right(row) -= row_power * term.log_coefficient;
      for (const auto& [column, power] : term.powers) normal.at(row, column) += row_power * power;
    }
  };
  for (const Posynomial& constraint : program.at_most_one) {
    for (const Monomial& term : constraint.terms) add(term);
  }
  for (const Monomial& term : program.objective.terms) add(term / program.objective.terms.front());
  for (std::size_t i = 0; i < program.variables; ++i) normal.at(i, i) += 1e-9;
  return normal.solve();
}

}  // namespace

std::optional<Reduction> reduce(const Program& program, double tolerance) {
  Reduction reduction{program, {}};
  std::erase_if(reduction.program.at_most_one, [](const Posynomial& f) { return f.terms.empty(); });
  for (std::size_t i = 0; i < program.variables; ++i) reduction.originals.push_back(variable(i));
  if (!eliminate_equalities(reduction, tolerance)) return std::nullopt;

  const std::vector<double> scale = natural_scale(reduction.program);
  for_each_monomial(reduction,
                    [&](Monomial& term) { term.log_coefficient = log_value(term, scale); });
  const double objective_scale = reduction.program.objective.terms.front().log_coefficient;
  for (Monomial& term : reduction.program.objective.terms) term.log_coefficient -= objective_scale;
  return reduction;
}

}  // namespace vigil::gp
