#pragma once

#include "scenarios/base/random.hpp"
#include "tools/workflows/validate/goal.hpp"
#include "tools/workflows/validate/variations.hpp"

namespace vigil {

/// The goal's latest witness with a few random changes to offsets, jitter, arrivals, execution
/// times or the start of the escalation, most of them aimed at the job that went furthest.
Scenario mutate(const Goal& goal, const Variations& variations, Random& random);

}  // namespace vigil
