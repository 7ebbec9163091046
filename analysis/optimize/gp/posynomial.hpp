#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace vigil::gp {

/// c · x₀^a₀ · x₁^a₁ ⋯ with c > 0. It keeps log c, so no product of coefficients overflows.
struct Monomial {
  /// Implicit, so that formulas read as printed. Throws std::invalid_argument unless positive and
  /// finite.
  Monomial(double coefficient = 1);

  double log_coefficient;
  std::map<std::size_t, double> powers;  ///< By variable. None is zero.
};

/// A sum of monomials. The empty sum is zero.
struct Posynomial {
  Posynomial() = default;
  Posynomial(Monomial term) : terms{std::move(term)} {}
  /// Zero gives the empty sum.
  Posynomial(double constant);

  std::vector<Monomial> terms;
};

Monomial variable(std::size_t index);

Monomial pow(Monomial base, double exponent);
Monomial operator*(Monomial a, const Monomial& b);
Monomial operator/(const Monomial& a, const Monomial& b);
inline Monomial operator*(double a, const Monomial& b) { return Monomial{a} * b; }
inline Monomial operator/(double a, const Monomial& b) { return Monomial{a} / b; }
inline Monomial operator/(const Monomial& a, double b) { return a / Monomial{b}; }

Posynomial& operator+=(Posynomial& sum, const Posynomial& more);
Posynomial operator+(Posynomial a, const Posynomial& b);
Posynomial operator*(Posynomial a, const Monomial& b);
Posynomial operator/(const Posynomial& a, const Monomial& b);

/// The logarithm of a monomial's value, from the logarithms of the variables.
double log_value(const Monomial& monomial, const std::vector<double>& log_point);

}  // namespace vigil::gp
