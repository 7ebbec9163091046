#pragma once

#include <optional>

#include "scenarios/model/plan.hpp"
#include "scenarios/results/bounds.hpp"

// From response times to the time that an attack can go unreported.
// docs/theory/detection-latency.md
namespace vigil {

/// The longest from a lasting attack to this check's report, given its period and its response-time
/// bound R. The attack comes just after a job has looked, the next job comes one gap later, and
/// that one reports within R.
Duration latency_bound(const Plan& plan, TaskId check, Duration period, Duration response);

/// Marks the bounds that the plan's attacks void, and adds the latency bound of each attack.
void add_attack_bounds(const Plan& plan, Bounds& bounds);

}  // namespace vigil
