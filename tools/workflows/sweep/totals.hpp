#pragma once

#include <cstdint>
#include <vector>

#include "scenarios/generator/study.hpp"
#include "scenarios/results/sweep_totals.hpp"
#include "tools/workflows/sweep/rows.hpp"
#include "tools/workflows/sweep/sample.hpp"

namespace vigil {

/// Sums up a study's rows, which must come in order. It holds the samples of one point at a time.
class SweepTally {
 public:
  explicit SweepTally(const Study& study);

  void add(const RowFigures& row);
  [[nodiscard]] const SweepTotals& totals() const { return totals_; }

 private:
  void close_point();

  const Study& study_;
  std::int64_t rows_ = 0;
  Sample tightness_bound_;
  std::vector<ByMetric<Sample>> samples_;
  SweepTotals totals_;
};

}  // namespace vigil
