#pragma once

#include "scenarios/model/plan.hpp"
#include "scenarios/results/margins.hpp"

// Sensitivity analysis: how far one part of a plan can be changed before a deadline is missed.
namespace vigil {

/// For each check's atomic sections, or each resource that it holds.
std::vector<SectionMargin> section_margins(const Plan& plan);

/// Absent with no escalation, or no real-time task for it to overtake.
std::optional<EscalationMargin> escalation_margin(const Plan& plan);

/// For a scenario with nothing left open. Empty unless Vigil broke ties unasked.
TieDependence tie_dependence(const Scenario& scenario);

}  // namespace vigil
