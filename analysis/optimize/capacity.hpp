#pragma once

#include <optional>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// A limit on the checks: the sum of cost / period may not exceed the share.
struct Capacity {
  std::vector<Duration> costs;  ///< By check. Nothing for one that runs only in an escalation.
  double share = 0;
};

/// What the real-time tasks and `max_bandwidth` leave, with all costs longer by the margin.
Capacity processor_capacity(const Scenario& scenario);

/// What `max_load` leaves, at the user's own costs.
std::optional<Capacity> load_capacity(const Scenario& scenario);

/// One limit, as a share at other costs. It is exact if all costs grow alike. Otherwise periods
/// within `sufficient` keep the limit, and those that keep it are within `necessary`.
struct ShareRange {
  double sufficient = 0;
  double necessary = 0;
};
ShareRange share_at_costs(const Capacity& capacity, const std::vector<Duration>& costs);

}  // namespace vigil
