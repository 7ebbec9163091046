#pragma once

#include "analysis/sensitivity/variant_analysis.hpp"
#include "scenarios/model/plan.hpp"
#include "scenarios/results/margins.hpp"

// Sensitivity analysis: how far one part of a plan can be changed before a deadline is missed.
namespace vigil {

/// The largest growth of all execution times that a schedulable plan bears, to a thousandth.
Decimal wcet_margin(const Scenario& plan, VariantAnalysis& analysis);

/// The largest `wcet` of one task with which the plan is schedulable.
std::optional<Duration> max_wcet(const Scenario& plan, TaskId id, VariantAnalysis& analysis);

/// For each check's atomic sections, or each resource that it holds.
std::vector<SectionMargin> section_margins(const Plan& plan);

/// Absent with no escalation, or no real-time task for it to overtake.
std::optional<EscalationMargin> escalation_margin(const Plan& plan);

/// For a scenario with nothing left open. Empty unless Vigil broke ties unasked.
TieDependence tie_dependence(const Scenario& scenario);

}  // namespace vigil
