#pragma once

#include "scenarios/model/plan.hpp"

namespace vigil {

/// The plan of a scenario that may leave things open: each open period is at its largest, and an
/// open server has no budget. It has no attacks, and includes the margin. It gives a search the
/// priorities and costs that its choices do not change.
Plan provisional_plan(Scenario scenario);

/// The plan that the searches try: its execution times are longer by `optimize.margin`.
Plan resolve_with_margin(const Scenario& scenario);

}  // namespace vigil
