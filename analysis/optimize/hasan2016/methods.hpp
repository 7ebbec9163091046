#pragma once

#include "analysis/optimize/optimize.hpp"
#include "scenarios/model/scenario.hpp"
#include "scenarios/results/plan_result.hpp"

namespace vigil {

/// Plans a checked scenario that leaves something open by `paper`, `joint`, `no-server` or
/// `exhaustive`, whichever it names. The plan is certified. docs/theory/paper.md describes the
/// methods.
PlanResult plan_by_paper_method(const Scenario& scenario, const PaperOptions& options);

}  // namespace vigil
