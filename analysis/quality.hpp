#pragma once

#include "analysis/plan_result.hpp"
#include "scenarios/scenario.hpp"

namespace vigil {

PlanQuality quality_of(const Scenario& plan);

/// The most that any choice of periods within their ranges could reach, by processor share alone.
double tightness_bound(const Scenario& scenario);

}  // namespace vigil
