#pragma once

#include <vector>

#include "scenarios/model/plan.hpp"

namespace vigil {

/// How long after the other tasks a job of `focus` may have to come to meet its worst case, from 0
/// up. Under EDF or among equals, a job that comes later goes behind more of the others' jobs.
std::vector<Duration> likely_head_starts(const Plan& plan, TaskId focus);

}  // namespace vigil
