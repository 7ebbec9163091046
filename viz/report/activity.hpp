#pragma once

#include <cstdint>
#include <vector>

#include "viz/gantt/bins.hpp"

namespace vigil {

/// How a run's slices are spread over time, to tell what a window would cost before replaying it.
/// Within a bin they are taken to be even, so only figures for whole bins are exact.
class Activity {
 public:
  Activity(const Bins& bins, const std::vector<std::int64_t>& counts);

  [[nodiscard]] Interval run() const { return bins_.window(); }
  [[nodiscard]] double within(Interval window) const {
    return before(window.end) - before(window.start);
  }

  /// `core`, widened until it holds about `count` slices. `lead` is the share added before it.
  [[nodiscard]] Interval around(Interval core, double count, double lead = 0.5) const;

 private:
  [[nodiscard]] double before(Instant t) const;
  [[nodiscard]] Instant time_of(double count) const;

  Bins bins_;
  std::vector<double> totals_;  ///< Before each bin, and at the end.
};

}  // namespace vigil
