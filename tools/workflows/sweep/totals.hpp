#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scenarios/generator/study.hpp"
#include "tools/workflows/sweep/rows.hpp"
#include "tools/workflows/sweep/sample.hpp"

namespace vigil {

struct PointSummary {
  SampleSummary tightness_bound;
  std::vector<ByMetric<std::optional<SampleSummary>>> contenders;
};

/// How many rows show something, and where to start looking.
struct NotedRows {
  std::int64_t count = 0;
  std::int64_t first = 0;

  void note(std::int64_t row) {
    if (count++ == 0) first = row;
  }
};

struct SweepTotals {
  std::vector<PointSummary> points;
  /// A certified plan missed a deadline or exceeded a bound when it was simulated.
  NotedRows contradictions;
  std::vector<NotedRows> tighter_than_baseline;  ///< By contender.
};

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
