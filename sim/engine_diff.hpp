#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "scenarios/progress.hpp"
#include "scenarios/scenario.hpp"
#include "sim/events.hpp"
#include "sim/results.hpp"

namespace vigil {

/// Where two runs of one plan part, in words. Times are in ticks, as in trace.csv.
struct Difference {
  std::string what;           ///< Such as "slice 12" or "missed of task 'logging'".
  std::string first;          ///< What the first run has there.
  std::string second;         ///< What the second has.
  std::optional<Instant> at;  ///< Of slices: the first tick that the runs give to different jobs.
};

struct RunComparison {
  std::int64_t equal_slices = 0;  ///< Before the difference, or in all.
  std::optional<Difference> difference;
};

/// Runs a checked plan on the native engine (first) and on SimGrid (second), and finds the first
/// slice that differs or, failing that, the first statistic. Memory does not grow with the
/// horizon. Throws InputError if either engine cannot take the plan, as with a `processor` block.
RunComparison compare_engines(const Scenario& plan, const Progress& progress = {});

using ObservedRun = std::function<RunResult(Observer&)>;

/// The same for any two runs of the plan. They run side by side, `second` on a thread of its own.
RunComparison compare_runs(const Scenario& plan, const ObservedRun& first,
                           const ObservedRun& second);

/// The first statistic or attack outcome that differs. `engine` and `energy` are not compared.
std::optional<Difference> compare_results(const Scenario& plan, const RunResult& first,
                                          const RunResult& second);

}  // namespace vigil
