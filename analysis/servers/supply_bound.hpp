#pragma once

#include <compare>
#include <functional>
#include <vector>

#include "analysis/response_time/request_bound.hpp"
#include "scenarios/model/plan.hpp"

// How fast a server serves work that stays pending, and the parts from which each policy builds its
// bounds. docs/theory/servers.md#supply
namespace vigil {

/// The longest that x ticks of pending work can take to be served: an inverse supply bound
/// function.
using ServiceTime = std::function<Duration(Duration work)>;

/// One argument for a server's supply.
struct SupplyBound {
  ServiceTime time_to_serve;
  /// How the long-run load of some checks compares with all that this supply can carry.
  std::function<std::strong_ordering(const Workload&)> load_versus_full;
  Duration cycle = endless;  ///< The supply repeats after this, if that is known.
};

/// The worst state in which a busy window can find the server.
struct ServerState {
  Duration
      used;  ///< Budget used since the last replenishment, or by a sporadic server in the last P.
  bool just_replenished = false;
  /// The rest of a section under way, and the payback of an overrun. One section's worth covers
  /// both: a section begins only once all is paid back, so the ticks that it has overrun are not in
  /// its rest.
  Duration owed;
  Duration payback;   ///< The part of `used` that went to an earlier overrun, and so took no time.
  Duration blocking;  ///< Of the server and the tasks above it, as the window opens.
  /// The part of that which is by lower real-time tasks. It comes again after every blackout.
  Duration reblocking;
};

/// A server, the real-time tasks above it, and the state in which a busy window finds it.
class SupplyContext {
 public:
  /// `effort` must outlive this and every bound that is made from it.
  SupplyContext(const PlannedServer& server, const Workload& above, const ServerState& found,
                Effort& effort);

  /// How much of one budget every period is sure to serve: the largest S <= Q with w(S) <= P.
  [[nodiscard]] Duration served_per_period() const;
  [[nodiscard]] bool serves_whole_budget() const { return fits_a_period(budget); }
  /// g(x) = k·P + w(x − k·S), with k = ⌈x/S⌉ − 1: how long x ticks take from a replenishment, if
  /// each whole period serves S.
  [[nodiscard]] ServiceTime from_replenishment(Duration share) const;
  /// How much longer than P − Q the first blackout can be. Payback takes budget but no time, so the
  /// budget can run out that much earlier in its period. One tick of it must have been left to run.
  [[nodiscard]] Duration longer_first_blackout() const;

  /// P − Q + B: the longest blackout between two budgets, and the blocking that follows it.
  [[nodiscard]] Duration blackout() const { return sum(period - budget, state.reblocking); }

  /// One such for each budget that runs out: ⌈x/Q⌉ of them if the whole budget has just been used.
  [[nodiscard]] ServiceTime one_blackout_per_budget() const;

  /// A bound that counts whole periods, each of which serves `share`. `time` is given the work with
  /// all that is owed.
  [[nodiscard]] SupplyBound periodic_bound(Duration share, const ServiceTime& time) const;
  /// A bound that treats each blackout but a first wait as more work: w(x + blackouts(x)). It needs
  /// no period to serve anything, so it also holds for periods shorter than the real-time tasks'
  /// bursts.
  [[nodiscard]] SupplyBound blackout_bound(const ServiceTime& blackouts) const;

  Duration budget;
  Duration period;
  ServerState state;
  /// w(x): how long x ticks take below the real-time tasks, from their critical instant.
  ServiceTime below_realtime;

 private:
  [[nodiscard]] bool fits_a_period(Duration work) const;

  const Workload& above_;
  Effort& effort_;
};

/// The supply of a server that never runs out of budget: w(x + blocking).
SupplyBound unlimited_supply(const Workload& above, Duration blocking, Effort& effort);

/// At each amount of work, the best of several arguments.
SupplyBound best_of(std::vector<SupplyBound> bounds);

}  // namespace vigil
