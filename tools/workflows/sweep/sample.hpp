#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "scenarios/results/sweep_totals.hpp"

namespace vigil {

/// Takes any number of values in bounded memory.
class Sample {
 public:
  void add(double value);

  /// The mean has Student's interval or, for a `share` of ones among zeros, Wilson's. The median
  /// has the interval between two order statistics, which assumes no distribution.
  [[nodiscard]] std::optional<SampleSummary> summary(bool share = false) const;

 private:
  [[nodiscard]] double at_rank(std::int64_t rank) const;
  [[nodiscard]] Estimate median() const;
  [[nodiscard]] Estimate mean(bool share) const;

  std::int64_t count_ = 0;
  double mean_ = 0;
  double squared_deviations_ = 0;
  double min_ = 0;
  double max_ = 0;
  std::map<double, std::int64_t> rounded_counts_;  ///< At most 900 for each power of ten.
};

}  // namespace vigil
