#pragma once

#include <cstdint>
#include <optional>

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/plan_result.hpp"

namespace vigil {

/// Settings of the methods that follow the paper's Algorithm 1.
struct PaperOptions {
  /// Start from this multiple of each desired period. Default: from the largest periods, as
  /// printed.
  std::optional<double> start_factor;
  /// The most iterations, each a period step and a server step. Default: until the objective
  /// settles.
  std::optional<std::int64_t> iterations;
};

/// Fills in what a valid scenario leaves open, by the method that it names, and analyses the plan.
/// A scenario with nothing open comes back as its own plan, schedulable or not. Throws InputError
/// if an option is out of range.
PlanResult optimize(const Scenario& scenario, const PaperOptions& paper = {});

/// The paper's non-adaptive case: every period that has a range is fixed at the largest that
/// `after` and `period_step` allow, whatever `max_latency` asks. The server stays as open as it
/// was.
Scenario at_largest_periods(Scenario scenario);

}  // namespace vigil
