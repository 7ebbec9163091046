#pragma once

#include <cstdint>

#include "scenarios/base/random.hpp"
#include "scenarios/model/plan.hpp"

namespace vigil {

/// The start times of a `random` attack. The range is cut into `count` equal parts, and one time is
/// drawn from each. So every tick is equally likely, the times come in order, and none is stored.
class SampleTimes {
 public:
  /// `range` must not be empty.
  SampleTimes(const Plan& plan, const PlannedAttack& attack, Interval range)
      : stream_(Random{plan.seed}.split(attack.name).split("attack")),
        range_(range),
        count_(attack.count) {}

  [[nodiscard]] std::int64_t count() const { return count_; }

  [[nodiscard]] Instant operator[](std::int64_t index) const {
    const std::int64_t length = range_.length().ticks();
    const Wide scaled = Wide{index} * length + stream_.split(index).between(0, length - 1);
    return range_.start + Duration{static_cast<std::int64_t>(scaled / count_)};
  }

  /// How many of the times are before `t`.
  [[nodiscard]] std::int64_t count_before(Instant t) const {
    if (t <= range_.start) return 0;
    if (t >= range_.end) return count_;
    const auto part = static_cast<std::int64_t>(Wide{(t - range_.start).ticks()} * count_ /
                                                range_.length().ticks());
    return part + ((*this)[part] < t ? 1 : 0);
  }

 private:
  Random stream_;
  Interval range_;
  std::int64_t count_;
};

}  // namespace vigil
