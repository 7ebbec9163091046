#include <algorithm>
#include <numeric>

#include "sim/simulate.hpp"

namespace vigil {
namespace {

/// Of the longest period, for good statistics and at the least.
constexpr std::int64_t ample_periods = 100;
constexpr std::int64_t least_periods = 2;
/// Of the slowest check, after an attack. A latency is below two unless a deadline is missed.
constexpr std::int64_t periods_to_detect = 4;

// Limits on jobs and replenishments.
constexpr std::int64_t events_for_hyperperiods = 200'000;
constexpr std::int64_t events_for_statistics = 8'000'000;
constexpr std::int64_t events_for_least_periods = 100'000'000;
constexpr std::int64_t simgrid_slowdown = 40;

/// The rhythm of a plan. Sums are `Wide`, since each term can be as long as the longest run.
struct Rhythm {
  Wide longest_period = 1;
  Wide slowest_check = 0;
  Wide latest_offset = 0;
  Wide hyperperiod = 1;     ///< It stops growing once it is past the longest run.
  Wide events_per_eon = 0;  ///< In the longest run.

  void add_events(Duration period) {
    if (period <= Duration{}) return;
    events_per_eon += max_ticks / period.ticks();
    if (hyperperiod > max_ticks) return;
    hyperperiod *=
        period.ticks() / std::gcd(static_cast<std::int64_t>(hyperperiod), period.ticks());
  }
  [[nodiscard]] Wide time_for(std::int64_t events) const {
    return Wide{events} * max_ticks / std::max<Wide>(events_per_eon, 1);
  }
};

Rhythm rhythm_of(const Plan& plan) {
  Rhythm rhythm;
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    const PlannedTask& task = plan.task(id);
    if (task.escalation_only || task.releases) continue;
    const Wide gap = task.max_interarrival.value_or(task.period).ticks();
    rhythm.longest_period = std::max({rhythm.longest_period, gap, Wide{task.deadline.ticks()}});
    if (plan.is_check(id)) rhythm.slowest_check = std::max(rhythm.slowest_check, gap);
    rhythm.latest_offset = std::max<Wide>(rhythm.latest_offset, task.offset.ticks());
    rhythm.add_events(task.period);
  }
  if (plan.has_checks()) rhythm.add_events(plan.server.period);
  if (plan.processor && plan.processor->repeat) {
    rhythm.add_events(*plan.processor->repeat);
    rhythm.longest_period = std::max<Wide>(rhythm.longest_period, plan.processor->repeat->ticks());
  }
  return rhythm;
}

/// The end of all that the plan names a time for, and of what follows from it.
Wide end_of_named_events(const Plan& plan, const Rhythm& rhythm, Wide longest_wait) {
  const Wide to_detect = std::min(periods_to_detect * rhythm.slowest_check, longest_wait);
  const Wide to_settle = std::min(least_periods * rhythm.longest_period, longest_wait);
  const Wide escalated = plan.escalation ? plan.escalation->duration.ticks() : 0;
  Wide end = 0;
  for (const PlannedAttack& attack : plan.attacks) {
    const Wide overrun = attack.overrun ? attack.duration.value_or(Duration{}).ticks() : 0;
    const Wide start =
        std::max<Wide>(attack.at.ticks(), std::min(rhythm.latest_offset, longest_wait));
    end = std::max(
        end, start + std::min(overrun + escalated, longest_wait) + std::max(to_detect, to_settle));
  }
  if (plan.escalation && plan.escalation->at) {
    end =
        std::max(end, plan.escalation->at->ticks() + std::min(escalated, longest_wait) + to_settle);
  }
  for (const PlannedTask& task : plan.tasks) {
    if (!task.releases || task.releases->empty()) continue;
    const Wide lifetime = Wide{task.jitter.ticks()} + std::max(task.deadline, task.wcet).ticks();
    end = std::max(
        end, task.releases->back().ticks() + std::min(least_periods * lifetime, longest_wait));
  }
  if (plan.processor && !plan.processor->profile.empty()) {
    end = std::max(end, plan.processor->profile.back().from.ticks() + to_settle);
  }
  return end;
}

Wide round_up_to_two_digits(Wide ticks) {
  Wide unit = 1;
  while (ticks / unit >= 100) unit *= 10;
  return (ticks + unit - 1) / unit * unit;
}

}  // namespace

Duration horizon_of(const Plan& plan) {
  if (plan.horizon) return *plan.horizon;
  const Rhythm rhythm = rhythm_of(plan);
  const auto time_for = [&](std::int64_t events) {
    return rhythm.time_for(plan.processor ? events / simgrid_slowdown : events);
  };
  const auto after_offsets = [&](Wide length, std::int64_t events) {
    return std::min(rhythm.latest_offset + length, time_for(events));
  };
  Wide ticks =
      std::max({after_offsets(ample_periods * rhythm.longest_period, events_for_statistics),
                after_offsets(least_periods * rhythm.longest_period, events_for_least_periods),
                end_of_named_events(plan, rhythm, time_for(events_for_least_periods))});
  // Two hyperperiods after the last offset hold every response time of a periodic set that fits.
  const Wide repeats = rhythm.latest_offset + 2 * rhythm.hyperperiod;
  if (repeats <= time_for(events_for_hyperperiods)) ticks = std::max(ticks, repeats);
  return Duration{
      static_cast<std::int64_t>(std::clamp<Wide>(round_up_to_two_digits(ticks), 1, max_ticks))};
}

}  // namespace vigil
