#pragma once

#include <vector>

#include "analysis/optimize/gp/log_sum_exp.hpp"
#include "analysis/optimize/gp/posynomial.hpp"

namespace vigil::gp {

/// A primal-dual interior-point method. For a falling μ it minimises the barrier function
/// f₀(y) − μ·Σ log(−fᵢ(y)), whose minimiser is within m·μ of the optimum for m constraints.
/// Every iterate is strictly feasible, and every step lowers the barrier function.
class CentralPath {
 public:
  /// `start` holds logarithms, and meets every constraint strictly.
  CentralPath(const Posynomial& objective, const std::vector<Posynomial>& at_most_one,
              std::vector<double> start, int max_steps);

  /// Lowers μ and moves to the new centre. False if it ran out of steps or could not move.
  bool advance();

  [[nodiscard]] const std::vector<double>& point() const { return point_; }
  [[nodiscard]] double log_objective() const { return log_objective_; }
  /// How far `log_objective` may lie above the optimum, after `advance` has succeeded.
  [[nodiscard]] double gap() const;
  /// Whether a lower μ would drown in rounding errors, so that no smaller gap can be had.
  [[nodiscard]] bool at_full_precision() const;
  [[nodiscard]] int steps() const { return steps_; }

 private:
  struct Constraint {
    LogSumExp function;
    double slack = 0;
    double multiplier = 0;
  };
  struct Direction {
    std::vector<double> move;
    double decrement = 0;  ///< The fall of the barrier function that a linear model predicts.
  };

  bool evaluate(const std::vector<double>& y);
  [[nodiscard]] double barrier() const;
  [[nodiscard]] double barrier_noise() const;
  [[nodiscard]] Direction newton_direction() const;
  void update_multipliers(const Direction& direction);
  bool line_search(const Direction& direction);

  LogSumExp objective_;
  std::vector<Constraint> constraints_;
  std::vector<double> point_;
  double log_objective_ = 0;
  double mu_ = 1;
  int steps_ = 0;
  int max_steps_;
};

}  // namespace vigil::gp
