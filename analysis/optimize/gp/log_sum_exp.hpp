#pragma once

#include <cstddef>
#include <vector>

#include "analysis/optimize/gp/posynomial.hpp"

namespace vigil::gp {

/// The convex form of a posynomial: y ↦ log f(exp y). Derivatives cover only the variables that
/// occur in it, so a bound on one variable costs the same however large the program is.
class LogSumExp {
 public:
  explicit LogSumExp(const Posynomial& posynomial);

  /// The value at `y`. The derivatives below are those at the point last evaluated.
  double evaluate(const std::vector<double>& y);

  /// The variables that occur, in the order of the derivatives.
  [[nodiscard]] const std::vector<std::size_t>& support() const { return support_; }
  [[nodiscard]] const std::vector<double>& gradient() const { return gradient_; }
  [[nodiscard]] double hessian(std::size_t i, std::size_t j) const;
  /// About how far rounding can put the value out.
  [[nodiscard]] double rounding_error(const std::vector<double>& y) const;

 private:
  [[nodiscard]] double power(std::size_t term, std::size_t i) const {
    return powers_[i * shares_.size() + term];
  }

  std::vector<std::size_t> support_;
  std::vector<double> log_coefficients_;
  std::vector<double> powers_;
  std::vector<double> shares_;  ///< Of each term in the sum.
  std::vector<double> gradient_;
};

}  // namespace vigil::gp
