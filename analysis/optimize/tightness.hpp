#pragma once

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/plan_result.hpp"

namespace vigil {

PlanQuality quality_of(const Scenario& plan);

/// The most that any choice of periods within their ranges could reach, by processor share alone,
/// under `optimize.margin` and `optimize.max_load`.
double tightness_bound(const Scenario& scenario);

}  // namespace vigil
