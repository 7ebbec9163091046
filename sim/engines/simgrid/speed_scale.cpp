#include "sim/engines/simgrid/speed_scale.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/text/time_format.hpp"

namespace vigil::simgrid_engine {

SpeedScale::SpeedScale(const Plan& plan) {
  if (plan.processor) steps_ = plan.processor->profile;
  if (steps_.empty() || steps_.front().from > Instant{}) {
    steps_.insert(steps_.begin(), SpeedStep{.speed = {1, 1}});
  }
  for (const SpeedStep& step : steps_) {
    const auto [numerator, denominator] = step.speed;
    flops_per_work_ = std::lcm(flops_per_work_, denominator / std::gcd(numerator, denominator));
  }
  for (const SpeedStep& step : steps_) fastest_ = std::max(fastest_, flops_per_tick(step.speed));
}

Flops SpeedScale::flops_per_tick(Decimal speed) const {
  return Flops{speed.numerator} * flops_per_work_ / speed.denominator;
}

Duration SpeedScale::longest_horizon() const {
  if (fastest_ == 1) return Duration{exact_limit};
  // Work now ends inside ticks. Four spare bits keep the error of such a date, and of the work
  // done from there to the end of the tick, well below half a flop.
  return Duration{static_cast<std::int64_t>(exact_limit / 16 / fastest_)};
}

void check_horizon(const Plan& plan, Duration horizon) {
  const SpeedScale scale{plan};
  const Duration limit = scale.longest_horizon();
  if (horizon <= limit) return;
  const std::string longest = TimeFormat{plan.tick_ns}.rounded(limit);
  if (scale.fastest() == 1) {
    throw InputError(fmt::format(
        "the horizon of {} ticks is past the SimGrid engine's limit of 2^53 ticks (about {}); "
        "shorten it{}",
        horizon.ticks(), longest,
        plan.processor ? " or use a longer tick" : ", use a longer tick, or use --engine native"));
  }
  throw InputError(fmt::format(
      "the horizon of {} ticks is past the SimGrid engine's limit for these speeds, 2^49 / {} = {} "
      "ticks (about {}); shorten it, use a longer tick, or give the speeds with fewer digits",
      horizon.ticks(), scale.fastest(), limit.ticks(), longest));
}

}  // namespace vigil::simgrid_engine
