#pragma once

#include <optional>
#include <vector>

#include "scenarios/results/events.hpp"
#include "viz/gantt/bins.hpp"

namespace vigil {

/// The budget at `t`, if `level` is the last event before it.
constexpr Duration budget_at(const BudgetLevel& level, Instant t) {
  return level.draining ? level.left - (t - level.at) : level.left;
}

struct BudgetRange {
  Duration low;
  Duration high;
};

struct BudgetCorner {
  Instant at;
  Duration left;
};

/// The server's budget over a window, in flat memory: its range in each bin, and its exact course
/// as long as that has few enough corners.
class BudgetTrack {
 public:
  BudgetTrack(const Bins& bins, std::size_t most_corners);

  void add(const BudgetLevel& level);
  /// Carries the last level on to the end of the window.
  void finish();

  /// By bin. Absent before the first level.
  [[nodiscard]] const std::vector<std::optional<BudgetRange>>& ranges() const { return ranges_; }
  /// Empty if there were too many.
  [[nodiscard]] const std::vector<BudgetCorner>& corners() const { return corners_; }

 private:
  void add_corners(Interval stretch);

  Bins bins_;
  std::size_t most_corners_;
  std::optional<BudgetLevel> level_;
  std::vector<std::optional<BudgetRange>> ranges_;
  std::vector<BudgetCorner> corners_;
};

}  // namespace vigil
