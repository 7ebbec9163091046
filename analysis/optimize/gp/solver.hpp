#pragma once

#include <cstddef>
#include <vector>

#include "analysis/optimize/gp/posynomial.hpp"

namespace vigil::gp {

/// A geometric program in standard form, over positive variables.
struct Program {
  std::size_t variables = 0;
  Posynomial objective;  ///< To minimise. Not empty.
  std::vector<Posynomial> at_most_one;
  std::vector<Monomial> equal_to_one;
};

/// Both tolerances are relative, so none depends on the units of the program.
struct Options {
  /// How far the objective may lie above its least value, as far as doubles can tell.
  double optimality_tolerance = 1e-12;
  /// How far a constraint may be exceeded, which only happens in a program whose feasible set has
  /// no interior, such as a ≤ x ≤ a.
  double feasibility_tolerance = 1e-9;
  int max_newton_steps = 500;  ///< For each of the two phases.
};

enum class Termination {
  optimal,
  infeasible,
  /// The objective keeps falling as a variable goes to zero or infinity, here meaning at least
  /// e^100 times away from 1.
  unbounded,
  not_converged,  ///< Out of steps. It says nothing about feasibility.
};

struct Solution {
  Termination termination = Termination::not_converged;
  /// The optimum; if infeasible, a point that comes near to feasibility; else the last iterate.
  std::vector<double> point;
  double objective = 0;  ///< At `point`.
  int newton_steps = 0;
};

/// Takes logarithms, which makes the program convex, finds an interior point or proves that there
/// is none, and follows the central path from there (Boyd and Vandenberghe, Convex Optimization,
/// sections 4.5 and 11.4). Throws std::invalid_argument for a malformed program.
Solution solve(const Program& program, const Options& options = {});

}  // namespace vigil::gp
