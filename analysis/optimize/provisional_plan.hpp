#pragma once

#include "scenarios/model/plan.hpp"

namespace vigil {

/// The plan of a scenario that may leave things open: each open period is at its largest, and an
/// open server has no budget. It has no attacks. It gives a search the priorities and costs that
/// its choices do not change.
Plan provisional_plan(Scenario scenario);

/// The longest that a job of this task takes, with its context switches and at the slowest speed.
Duration job_cost(const Scenario& scenario, TaskId id);

}  // namespace vigil
