#pragma once

#include <functional>
#include <optional>

#include "scenarios/base/progress.hpp"
#include "scenarios/model/plan.hpp"
#include "scenarios/results/events.hpp"
#include "scenarios/results/run_comparison.hpp"
#include "scenarios/results/run_result.hpp"

namespace vigil {

/// Runs a checked plan on the native engine (first) and on SimGrid (second), and finds the first
/// slice that differs or, failing that, the first statistic. Memory does not grow with the
/// horizon. Throws InputError if either engine cannot take the plan, as with a `processor` block.
RunComparison compare_engines(const Plan& plan, const Progress& progress = {});

using ObservedRun = std::function<RunResult(Observer&)>;

/// The same for any two runs of the plan. They run side by side, `second` on a thread of its own.
RunComparison compare_runs(const Plan& plan, const ObservedRun& first, const ObservedRun& second);

/// The first statistic or attack outcome that differs. `engine` and `energy` are not compared.
std::optional<Difference> compare_results(const Plan& plan, const RunResult& first,
                                          const RunResult& second);

}  // namespace vigil
