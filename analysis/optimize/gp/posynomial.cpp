#include "analysis/optimize/gp/posynomial.hpp"

#include <cmath>
#include <stdexcept>

namespace vigil::gp {

Monomial::Monomial(double coefficient) : log_coefficient(std::log(coefficient)) {
  if (!std::isfinite(log_coefficient)) {
    throw std::invalid_argument("a monomial's coefficient must be positive and finite");
  }
}

Posynomial::Posynomial(double constant) {
  if (constant != 0) terms.emplace_back(constant);
}

Monomial variable(std::size_t index) {
  Monomial monomial;
  monomial.powers[index] = 1;
  return monomial;
}

Monomial pow(Monomial base, double exponent) {
  if (exponent == 0) return {};
  base.log_coefficient *= exponent;
  for (auto& [index, power] : base.powers) power *= exponent;
  return base;
}

Monomial operator*(Monomial a, const Monomial& b) {
  a.log_coefficient += b.log_coefficient;
  for (const auto& [index, power] : b.powers) {
    if ((a.powers[index] += power) == 0) a.powers.erase(index);
  }
  return a;
}

Monomial operator/(const Monomial& a, const Monomial& b) { return a * pow(b, -1); }

Posynomial& operator+=(Posynomial& sum, const Posynomial& more) {
  sum.terms.insert(sum.terms.end(), more.terms.begin(), more.terms.end());
  return sum;
}

Posynomial operator+(Posynomial a, const Posynomial& b) {
  a += b;
  return a;
}

Posynomial operator*(Posynomial a, const Monomial& b) {
  for (Monomial& term : a.terms) term = std::move(term) * b;
  return a;
}

Posynomial operator/(const Posynomial& a, const Monomial& b) { return a * pow(b, -1); }

double log_value(const Monomial& monomial, const std::vector<double>& log_point) {
  double sum = monomial.log_coefficient;
  for (const auto& [index, power] : monomial.powers) sum += power * log_point[index];
  return sum;
}

}  // namespace vigil::gp
