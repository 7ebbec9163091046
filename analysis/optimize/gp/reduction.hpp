#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "analysis/optimize/gp/solver.hpp"

namespace vigil::gp {

/// A program without equalities, in variables for which 1 is a natural value. Two programs that
/// differ only in their units have the same reduction, so the solver takes the same steps on both.
struct Reduction {
  Program program;
  std::vector<Monomial> originals;  ///< Each original variable in terms of the new ones.
};

/// Absent if the equalities contradict each other by more than `tolerance`.
std::optional<Reduction> reduce(const Program& program, double tolerance);

}  // namespace vigil::gp
