#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scenarios/base/progress.hpp"
#include "scenarios/results/bounds.hpp"
#include "scenarios/results/run_result.hpp"
#include "tools/workflows/validate/goal.hpp"

namespace vigil {

struct SearchOptions {
  /// Random runs after the constructed ones. Default: 10,000, or fewer if they are long.
  std::optional<std::int64_t> runs;
  std::optional<Engine> engine;
  unsigned threads = 0;
  Progress progress;
};

struct SearchOutcome {
  std::vector<Goal> goals;  ///< Every task's response time, then every check's latency.
  std::int64_t runs = 0;
  std::int64_t jobs = 0;
  bool runs_cut_short = false;
};

/// Runs the plan as given, then the constructed critical instants, then a hill-climbing search
/// from the plan's seed. The outcome does not depend on the number of threads.
SearchOutcome search_worst_cases(const Scenario& plan, const Bounds& bounds,
                                 const SearchOptions& options);

/// A scenario whose run shows the goal's worst case, with the attack that suffers it if it is a
/// latency.
Scenario witness_scenario(const Goal& goal);

}  // namespace vigil
