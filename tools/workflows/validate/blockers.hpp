#pragma once

#include <vector>

#include "scenarios/model/plan.hpp"

namespace vigil {

/// A lower task, released `lead` before an instant so that it has just begun a section by then.
struct BlockingJob {
  TaskId task = 0;
  Duration lead;

  bool operator==(const BlockingJob&) const = default;
};

/// They begin their sections in turn, each preempting the one before.
using BlockingJobs = std::vector<BlockingJob>;

/// The ways to hold up a job of `focus` that are likeliest to be the worst, the longest first.
/// Under EDF the job comes `head_start` after the instant, and the blockers are due after it.
std::vector<BlockingJobs> likely_blockers(const Plan& plan, TaskId focus, Duration head_start = {});

}  // namespace vigil
