#include "viz/gantt/budget_track.hpp"

namespace vigil {

BudgetTrack::BudgetTrack(const Bins& bins, std::size_t most_corners)
    : bins_(bins), most_corners_(most_corners), ranges_(bins.count()) {}

void BudgetTrack::add(const BudgetLevel& level) {
  const Interval held = clipped({level_ ? level_->at : level.at, level.at}, bins_.window());
  if (!is_empty(held)) {
    bins_.split(held, [this](std::size_t bin, Interval part) {
      const BudgetRange seen{budget_at(*level_, part.end), budget_at(*level_, part.start)};
      const BudgetRange known = ranges_[bin].value_or(seen);
      ranges_[bin] = {std::min(known.low, seen.low), std::max(known.high, seen.high)};
    });
    add_corners(held);
  }
  level_ = level;
}

void BudgetTrack::finish() { add({.at = bins_.window().end}); }

void BudgetTrack::add_corners(Interval stretch) {
  if (corners_.size() >= most_corners_) {
    most_corners_ = 0;
    corners_.clear();
    return;
  }
  for (const Instant t : {stretch.start, stretch.end})
    corners_.push_back({t, budget_at(*level_, t)});
}

}  // namespace vigil
