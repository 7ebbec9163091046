#include "analysis/optimize/gp/central_path.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/optimize/gp/symmetric_system.hpp"

namespace vigil::gp {
namespace {

constexpr double mu_reduction = 10;
constexpr double centred_decrement = 0.05;  // In units of μ.
constexpr double sufficient_fall = 0.01;    // The share of the predicted fall that a step needs.
constexpr double longest_move = 10;         // Far from the optimum all is nearly linear.
constexpr double multiplier_spread = 100;   // How far a multiplier may stray from μ / slack.

/// Adds curvature·∇²f + outer·∇f∇fᵀ to the matrix and −pull·∇f to the right-hand side.
void add_derivatives(SymmetricSystem& system, const LogSumExp& f, double curvature, double outer,
                     double pull) {
  const std::vector<std::size_t>& support = f.support();
  const std::vector<double>& gradient = f.gradient();
  for (std::size_t i = 0; i < support.size(); ++i) {
    system.right(support[i]) -= pull * gradient[i];
    for (std::size_t j = 0; j <= i; ++j) {
      system.at(support[i], support[j]) +=
          curvature * f.hessian(i, j) + outer * gradient[i] * gradient[j];
    }
  }
}

}  // namespace

CentralPath::CentralPath(const Posynomial& objective, const std::vector<Posynomial>& at_most_one,
                         std::vector<double> start, int max_steps)
    : objective_(objective), point_(std::move(start)), max_steps_(max_steps) {
  for (const Posynomial& constraint : at_most_one) constraints_.push_back({LogSumExp{constraint}});
  evaluate(point_);
  for (Constraint& constraint : constraints_) {
    constraint.multiplier = mu_ / mu_reduction / constraint.slack;
  }
}

bool CentralPath::advance() {
  mu_ /= mu_reduction;
  while (steps_ < max_steps_) {
    ++steps_;
    const Direction direction = newton_direction();
    update_multipliers(direction);
    if (!line_search(direction)) return false;
    if (direction.decrement <= centred_decrement * mu_) return true;
  }
  return false;
}

// Twice the gap at the exact centre, since the point is only near it.
double CentralPath::gap() const { return 2 * static_cast<double>(constraints_.size()) * mu_; }

bool CentralPath::at_full_precision() const { return mu_ < 20 * mu_reduction * barrier_noise(); }

double CentralPath::barrier_noise() const {
  double noise = objective_.rounding_error(point_);
  for (const Constraint& constraint : constraints_) {
    noise += mu_ / constraint.slack * constraint.function.rounding_error(point_);
  }
  return noise;
}

bool CentralPath::evaluate(const std::vector<double>& y) {
  for (Constraint& constraint : constraints_) {
    constraint.slack = -constraint.function.evaluate(y);
    if (!(constraint.slack > 0)) return false;
  }
  log_objective_ = objective_.evaluate(y);
  return true;
}

double CentralPath::barrier() const {
  double logs = 0;
  for (const Constraint& constraint : constraints_) logs += std::log(constraint.slack);
  return log_objective_ - mu_ * logs;
}

CentralPath::Direction CentralPath::newton_direction() const {
  SymmetricSystem system(point_.size());
  add_derivatives(system, objective_, 1, 0, 1);
  for (const auto& [function, slack, multiplier] : constraints_) {
    add_derivatives(system, function, multiplier, multiplier / slack, mu_ / slack);
  }
  Direction direction{system.solve()};
  for (std::size_t i = 0; i < point_.size(); ++i) {
    direction.decrement += system.right(i) * direction.move[i];
  }
  return direction;
}

// Newton's step on multiplier · slack = μ.
void CentralPath::update_multipliers(const Direction& direction) {
  for (auto& [function, slack, multiplier] : constraints_) {
    double rise = 0;
    for (std::size_t i = 0; i < function.support().size(); ++i) {
      rise += function.gradient()[i] * direction.move[function.support()[i]];
    }
    multiplier = (mu_ + multiplier * rise) / slack;
  }
}

bool CentralPath::line_search(const Direction& direction) {
  const double ceiling = barrier() + 4 * barrier_noise();
  double longest = longest_move;
  for (const double move : direction.move) longest = std::max(longest, std::abs(move));
  std::vector<double> trial(point_.size());
  for (int halvings = 0; halvings < 60; ++halvings) {
    const double length = std::ldexp(longest_move / longest, -halvings);
    for (std::size_t i = 0; i < trial.size(); ++i) {
      trial[i] = point_[i] + length * direction.move[i];
    }
    if (evaluate(trial) && barrier() <= ceiling - sufficient_fall * length * direction.decrement) {
      point_ = std::move(trial);
      for (auto& [function, slack, multiplier] : constraints_) {
        const double central = mu_ / slack;
        multiplier = halvings > 0 ? central
                                  : std::clamp(multiplier, central / multiplier_spread,
                                               central * multiplier_spread);
      }
      return true;
    }
  }
  evaluate(point_);
  return false;
}

}  // namespace vigil::gp
