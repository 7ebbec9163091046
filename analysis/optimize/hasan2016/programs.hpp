#pragma once

#include "analysis/optimize/gp/solver.hpp"
#include "analysis/optimize/hasan2016/model.hpp"

namespace vigil::paper {

/// What one step of Algorithm 1 found. `value` has a meaning only if it is `solved`.
template <typename Value>
struct Step {
  gp::Termination termination = gp::Termination::infeasible;
  Value value;

  [[nodiscard]] bool solved() const { return termination == gp::Termination::optimal; }
};

/// The server program: the largest Q/P whose linear supply bound covers each check's workload
/// within its period. It needs at least one real-time task, or else every Q = P is as good.
Step<ServerChoice> solve_server_program(const Model& model, const Periods& periods);

/// The period program: the least Σ T/(ω·T_des) under the server's utilisation bound and floor.
Step<Periods> solve_period_program(const Model& model, const ServerChoice& server);

/// Σ T/(ω·T_des).
double period_objective(const Model& model, const Periods& periods);

}  // namespace vigil::paper
