#include "analysis/servers/supply_bound.hpp"

#include <algorithm>

#include "analysis/numeric/bisect.hpp"

namespace vigil {
namespace {

/// w(x): how long x ticks take below the real-time tasks, budget aside.
using TimeBelow = std::function<Duration(Duration)>;

/// Budget that went to pay an earlier debt took no time to use, so the server can have run dry that
/// much sooner, and then have overrun again.
Duration dry_sooner(const RankedServer& server, const ServerState& state) {
  return state.just_refilled ? Duration{} : std::min(state.owed, server.budget - 1_ticks);
}

/// Counts whole server periods, each of which serves at least `share`.
Supply period_by_period(const RankedServer& server, Duration share, const TimeBelow& below,
                        const ServerState& state) {
  const Duration period = server.period;
  const auto from_refill = [=](Duration work) {
    const std::int64_t whole_periods = ceil_div(work, share) - 1;
    return sum(times(whole_periods, period), below(work - whole_periods * share));
  };
  const auto time_for = [=](Duration own_work) {
    const Duration work = sum(own_work, state.owed);
    if (work == endless) return endless;
    if (state.just_refilled) return from_refill(work);
    if (server.policy == Policy::polling) return sum(period - 1_ticks, from_refill(work));
    const Duration left = server.budget - state.used;
    if (work <= left) return below(work);
    const Duration sooner = dry_sooner(server, state);
    if (share < server.budget) {
      return sum(std::max(period - share, sum(period - server.budget, sooner)), from_refill(work));
    }
    const Duration ran_dry = sum(period - state.used, sooner, from_refill(work - left));
    // A refill also wipes out budget that the real-time tasks kept the server from using.
    const Duration lost = server.policy == Policy::sporadic ? Duration{} : below(share) - share;
    return std::max(ran_dry, sum(lost, from_refill(work)));
  };
  const Workload withheld{{period - share, period}};
  // Budget left over at the start makes the first period unlike the later ones.
  const bool repeats = state.just_refilled || state.used == server.budget;
  return {time_for, [=](const Workload& level) { return level.load_versus_full(withheld); },
          repeats ? period : endless};
}

/// Charges a full wait for each budget that runs out, as if the wait were work. This needs no
/// period to serve anything, so it holds for periods shorter than the real-time tasks' bursts.
Supply wait_by_wait(const RankedServer& server, const Workload& above, const TimeBelow& below,
                    const ServerState& state) {
  const auto time_for = [=](Duration own_work) {
    const Duration work = sum(own_work, state.owed);
    if (work == endless) return endless;
    const Duration wait = server.period - server.budget;
    if (server.policy == Policy::polling) {
      return below(
          sum(work, server.period - 1_ticks, times((work - 1_ticks) / server.budget, wait)));
    }
    return below(sum(work, dry_sooner(server, state),
                     times((work - 1_ticks + state.used) / server.budget, wait)));
  };
  return {time_for, [=](const Workload& level) {
            return level.load_versus_full(above, server.period, server.budget);
          }};
}

/// The longest that `work` can take if it starts under one supply and ends under another. The
/// point of change is bracketed, which is exact for little work and a sixteenth over at most.
Duration split_time(const TimeBelow& first, const TimeBelow& second, Duration work) {
  constexpr std::int64_t brackets = 16;
  const Duration width{ceil_div(work, Duration{brackets})};
  Duration longest;
  for (Duration served; served < work; served += width) {
    // The first supply ended before it had served one tick more than the bracket allows.
    const Duration in_first = first(std::min(work, served + width));
    longest = std::max(
        longest, in_first == endless ? endless : sum(in_first - 1_ticks, second(work - served)));
  }
  return longest;
}

}  // namespace

bool never_runs_dry(const RankedServer& server) {
  if (server.policy == Policy::background) return true;
  return server.budget >= server.period &&
         (server.policy != Policy::polling || server.period == 1_ticks);
}

Supply background_supply(const Workload& above, Duration blocking, Effort& effort) {
  return {[above, blocking, &effort](Duration work) {
            return above.time_for(sum(work, blocking), effort);
          },
          [above](const Workload& level) { return level.load_versus_full(above); }, above.cycle()};
}

std::vector<Supply> server_supplies(const RankedServer& server, const Workload& above,
                                    const ServerState& state, Effort& effort) {
  if (never_runs_dry(server)) return {background_supply(above, state.owed, effort)};
  const TimeBelow below = background_supply(above, state.held_up, effort).time_for;
  const auto fits_a_period = [&](Duration work) {
    return above.time_for(sum(work, state.held_up), effort, {}, server.period) <= server.period;
  };
  std::vector<Supply> supplies{wait_by_wait(server, above, below, state)};
  if (fits_a_period(server.budget)) {
    supplies.push_back(period_by_period(server, server.budget, below, state));
  } else if (server.policy != Policy::sporadic) {
    const Duration share = last_that_holds({}, server.budget, fits_a_period);
    if (share > Duration{}) supplies.push_back(period_by_period(server, share, below, state));
  }
  return supplies;
}

Supply best_of(std::vector<Supply> supplies) {
  const auto time_for = [supplies](Duration work) {
    Duration least = endless;
    for (const Supply& supply : supplies) least = std::min(least, supply.time_for(work));
    return least;
  };
  return {time_for, [supplies = std::move(supplies)](const Workload& level) {
            std::strong_ordering best = std::strong_ordering::greater;
            for (const Supply& supply : supplies) {
              const std::strong_ordering load = supply.load_versus_full(level);
              if (load < 0 || (std::is_eq(load) && best > 0)) best = load;
            }
            return best;
          }};
}

Supply supply_across_escalation(Supply before, const Supply& during, const Supply& after,
                                Duration length) {
  const Duration served_throughout = last_that_holds(
      {}, length + 1_ticks, [&](Duration work) { return during.time_for(work) <= length; });
  const TimeBelow part_escalated = [=](Duration work) {
    return std::min(length + 1_ticks, during.time_for(work));
  };
  const auto time_for = [=, before = std::move(before)](Duration work) {
    if (work == endless) return endless;
    const Duration one_change = std::max(split_time(part_escalated, after.time_for, work),
                                         split_time(before.time_for, part_escalated, work));
    if (work <= served_throughout) return one_change;
    return std::max(one_change, sum(length, split_time(before.time_for, after.time_for,
                                                       work - served_throughout)));
  };
  // The brackets overstate the work, so a window this near full load might never be seen to end.
  const auto load_versus_full = [exact = after.load_versus_full](const Workload& level) {
    Workload overstated;
    for (const JobStream& stream : level.streams())
      overstated.add({times(9, stream.cost), times(8, stream.period)});
    const std::strong_ordering load = exact(level);
    return load < 0 && exact(overstated) > 0 ? std::strong_ordering::equal : load;
  };
  return {time_for, load_versus_full};
}

}  // namespace vigil
