#include "viz/report/activity.hpp"

namespace vigil {

Activity::Activity(const Bins& bins, const std::vector<std::int64_t>& counts)
    : bins_(bins), totals_{0} {
  for (const std::int64_t count : counts)
    totals_.push_back(totals_.back() + static_cast<double>(count));
}

double Activity::before(Instant t) const {
  t = std::clamp(t, run().start, run().end);
  const std::size_t i = bins_.index(t);
  const Interval bin = bins_.bin(i);
  return totals_[i] + (totals_[i + 1] - totals_[i]) * ratio(t - bin.start, bin.length());
}

Instant Activity::time_of(double count) const {
  if (count <= 0) return run().start;
  if (count >= totals_.back()) return run().end;
  const std::size_t i = std::ranges::lower_bound(totals_, count) - totals_.begin() - 1;
  const Interval bin = bins_.bin(i);
  const double share = (count - totals_[i]) / (totals_[i + 1] - totals_[i]);
  return bin.start +
         Duration{static_cast<std::int64_t>(share * static_cast<double>(bin.length().ticks()))};
}

Interval Activity::around(Interval core, double count, double lead) const {
  core.start = std::clamp(core.start, run().start, run().end - 1_ticks);
  core.end = std::clamp(core.end, core.start + 1_ticks, run().end);
  const double spare = std::max(0.0, count - within(core));
  // What does not fit at one end of the run goes to the other side.
  const double room_after = totals_.back() - before(core.end);
  const double ahead = std::min(before(core.start), std::max(lead * spare, spare - room_after));
  return {std::min(core.start, time_of(before(core.start) - ahead)),
          std::max(core.end, time_of(before(core.end) + spare - ahead))};
}

}  // namespace vigil
