#pragma once

#include <cstddef>
#include <vector>

namespace vigil::gp {

/// Linear equations with a positive semidefinite matrix. It keeps Eigen, which is slow to compile,
/// in one source file.
class SymmetricSystem {
 public:
  explicit SymmetricSystem(std::size_t size) : matrix_(size * size), right_(size) {}

  /// Only entries with `row >= column` are read.
  double& at(std::size_t row, std::size_t column) { return matrix_[column * right_.size() + row]; }
  double& right(std::size_t row) { return right_[row]; }

  /// One solution, even if the matrix is singular.
  [[nodiscard]] std::vector<double> solve() const;

 private:
  std::vector<double> matrix_;
  std::vector<double> right_;
};

}  // namespace vigil::gp
