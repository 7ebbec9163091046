#pragma once

#include <compare>
#include <functional>
#include <vector>

#include "analysis/response_time/task_set.hpp"

namespace vigil {

/// One argument for how fast security work that stays pending is served.
struct Supply {
  std::function<Duration(Duration work)> time_for;
  /// How the long-run load of some security work compares with all that this supply can carry.
  std::function<std::strong_ordering(const Workload&)> load_versus_full;
  Duration cycle = endless;  ///< The supply repeats after this, if that is known.
};

/// The worst state in which a window can find the server.
struct ServerState {
  Duration used;  ///< Budget used since the last refill; for a sporadic server, in the last period.
  bool just_refilled = false;
  Duration owed;     ///< The rest of a section under way, and debt.
  Duration held_up;  ///< How long a section may have kept the tasks above the server waiting.
};

/// The supply of a server that is never out of budget, below the tasks in `above`.
Supply background_supply(const Workload& above, Duration blocking, Effort& effort);

/// Every argument that applies to `server`. docs/analysis.md gives them in full.
std::vector<Supply> server_supplies(const RankedServer& server, const Workload& above,
                                    const ServerState& state, Effort& effort);

/// Whether the server has budget whenever a job is pending, whatever the jobs are.
bool never_runs_dry(const RankedServer& server);

/// At each amount of work, the best of several arguments.
Supply best_of(std::vector<Supply> supplies);

/// The supply of a window that may hold any part of an escalation of the given length.
Supply supply_across_escalation(Supply before, const Supply& during, const Supply& after,
                                Duration length);

}  // namespace vigil
