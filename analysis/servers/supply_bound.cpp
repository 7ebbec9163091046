#include "analysis/servers/supply_bound.hpp"

#include <algorithm>
#include <cassert>

#include "analysis/numeric/bisect.hpp"

namespace vigil {

SupplyContext::SupplyContext(const PlannedServer& server, const Workload& above,
                             const ServerState& found, Effort& effort)
    : budget(server.budget),
      period(server.period),
      state(found),
      below_realtime(unlimited_supply(above, found.blocking, effort).time_to_serve),
      above_(above),
      effort_(effort) {
  assert(Duration{} < budget && budget <= period && state.used <= budget);
}

bool SupplyContext::fits_a_period(Duration work) const {
  return above_.time_to_serve(sum(work, state.blocking), effort_, {}, period) <= period;
}

Duration SupplyContext::served_per_period() const {
  if (serves_whole_budget()) return budget;
  return last_that_holds({}, budget, [this](Duration work) { return fits_a_period(work); });
}

ServiceTime SupplyContext::from_replenishment(Duration share) const {
  return [share, p = period, w = below_realtime](Duration work) {
    const std::int64_t whole_periods = ceil_div(work, share) - 1;
    return sum(times(whole_periods, p), w(work - whole_periods * share));
  };
}

Duration SupplyContext::longer_first_blackout() const {
  return state.just_replenished ? Duration{} : std::min(state.payback, budget - 1_ticks);
}

SupplyBound SupplyContext::periodic_bound(Duration share, const ServiceTime& time) const {
  const Workload withheld{{period - share, period}};
  // Budget left over at the start makes the first period unlike the later ones.
  const bool repeats = state.just_replenished || state.used == budget;
  return {[time, owed = state.owed](Duration work) {
            return sum(work, owed) == endless ? endless : time(work + owed);
          },
          [withheld](const Workload& checks) { return checks.load_versus_full(withheld); },
          repeats ? period : endless};
}

SupplyBound SupplyContext::blackout_bound(const ServiceTime& blackouts) const {
  // A blackout that can come before any service ends within a fixed time, whatever else runs in it.
  const Duration first = blackouts(1_ticks);
  const Duration wait = std::max(first - state.reblocking, Duration{});
  return {[=, owed = state.owed, w = below_realtime](Duration work) {
            const Duration all = sum(work, owed) == endless ? endless : blackouts(work + owed);
            return all == endless ? endless : sum(wait, w(sum(work, owed, all - first)));
          },
          [above = above_, p = sum(budget, blackout()), q = budget](const Workload& checks) {
            return checks.load_versus_full(above, p, q);
          }};
}

ServiceTime SupplyContext::one_blackout_per_budget() const {
  return [q = budget, each = blackout(), used = state.used,
          longer = longer_first_blackout()](Duration work) {
    const std::int64_t count = (work - 1_ticks + used) / q;
    return count == 0 ? Duration{} : sum(longer, times(count, each));
  };
}

SupplyBound unlimited_supply(const Workload& above, Duration blocking, Effort& effort) {
  return {[above, blocking, &effort](Duration work) {
            return above.time_to_serve(sum(work, blocking), effort);
          },
          [above](const Workload& checks) { return checks.load_versus_full(above); },
          above.cycle()};
}

SupplyBound best_of(std::vector<SupplyBound> bounds) {
  const auto time_to_serve = [bounds](Duration work) {
    Duration least = endless;
    for (const SupplyBound& bound : bounds) least = std::min(least, bound.time_to_serve(work));
    return least;
  };
  return {time_to_serve, [bounds = std::move(bounds)](const Workload& level) {
            std::strong_ordering best = std::strong_ordering::greater;
            for (const SupplyBound& bound : bounds) {
              const std::strong_ordering load = bound.load_versus_full(level);
              if (load < 0 || (std::is_eq(load) && best > 0)) best = load;
            }
            return best;
          }};
}

}  // namespace vigil
