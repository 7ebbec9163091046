#pragma once

#include <cstdint>
#include <vector>

#include "scenarios/model/plan.hpp"

namespace vigil::simgrid_engine {

/// A double holds every whole number up to here.
inline constexpr std::int64_t exact_limit = std::int64_t{1} << 53;

/// An amount of work as SimGrid counts it.
using Flops = Wide;

/// Maps a plan's speeds to SimGrid's. A tick is a simulated second, and a flop is so small that
/// every speed is a whole number of flops per tick. Then no work is fractional between two ticks.
class SpeedScale {
 public:
  explicit SpeedScale(const Plan& plan);

  /// The profile with nothing left out: the first step is from tick 0.
  [[nodiscard]] const std::vector<SpeedStep>& steps() const { return steps_; }
  [[nodiscard]] Flops flops(Duration work) const { return Flops{work.ticks()} * flops_per_work_; }
  [[nodiscard]] Flops flops_per_tick(Decimal speed) const;
  [[nodiscard]] Flops fastest() const { return fastest_; }
  /// The longest run in which SimGrid's doubles still tell every flop from the next.
  [[nodiscard]] Duration longest_horizon() const;

 private:
  std::vector<SpeedStep> steps_;
  std::int64_t flops_per_work_ = 1;
  Flops fastest_ = 1;
};

/// Throws InputError, naming the limit, if the horizon is past it.
void check_horizon(const Plan& plan, Duration horizon);

}  // namespace vigil::simgrid_engine
