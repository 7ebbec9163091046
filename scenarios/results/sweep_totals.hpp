#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "scenarios/generator/study.hpp"

namespace vigil {

struct Confidence {
  double low = 0;
  double high = 0;
};

struct Estimate {
  double value = 0;
  std::optional<Confidence> interval;  ///< At 95 per cent. Absent if the sample is too small.
};

struct SampleSummary {
  std::int64_t count = 0;
  Estimate mean;
  Estimate median;  ///< Nearest-rank, to three significant digits.
  double min = 0;
  double max = 0;
};

/// One value for each Metric.
template <typename Value>
struct ByMetric : std::array<Value, static_cast<std::size_t>(Metric::latency_ratio) + 1> {
  Value& of(Metric metric) { return (*this)[static_cast<std::size_t>(metric)]; }
  [[nodiscard]] const Value& of(Metric metric) const {
    return (*this)[static_cast<std::size_t>(metric)];
  }
};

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

}  // namespace vigil
