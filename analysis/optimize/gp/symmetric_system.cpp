#include "analysis/optimize/gp/symmetric_system.hpp"

// Vector instructions would sum in another order, and so round differently, on each processor.
#define EIGEN_DONT_VECTORIZE
#include <Eigen/Cholesky>

namespace vigil::gp {

std::vector<double> SymmetricSystem::solve() const {
  const auto size = static_cast<Eigen::Index>(right_.size());
  if (size == 0) return {};
  Eigen::MatrixXd matrix = Eigen::Map<const Eigen::MatrixXd>(matrix_.data(), size, size);
  // A ridge the size of the rounding errors keeps every pivot from turning negative.
  matrix.diagonal() *= 1 + 2e-15;
  const Eigen::VectorXd solution =
      matrix.ldlt().solve(Eigen::Map<const Eigen::VectorXd>(right_.data(), size));
  return {solution.data(), solution.data() + size};
}

}  // namespace vigil::gp
