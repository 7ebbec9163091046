#pragma once

#include <optional>
#include <vector>

#include "scenarios/progress.hpp"
#include "scenarios/scenario.hpp"
#include "sim/events.hpp"
#include "sim/results.hpp"

namespace vigil {

struct SimulateOptions {
  std::optional<Engine> engine;      ///< Default: SimGrid with a `processor` block, else native.
  std::vector<Observer*> observers;  ///< Each sees the run once, however often it is replayed.
  /// Searches that need only the extremes turn this off: percentiles and curves then stay empty.
  bool percentiles = true;
  Progress progress;
};

/// The plan's `horizon`, or one long enough for good statistics.
Duration horizon_of(const Scenario& plan);

/// Runs a checked plan. Throws InputError where the engine cannot take it.
RunResult simulate(const Scenario& plan, const SimulateOptions& options = {});

/// Shows the run behind `result` to more observers, as far as `until` at least.
void replay(const Scenario& plan, const RunResult& result, Instant until,
            const std::vector<Observer*>& observers);

}  // namespace vigil
