#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/bounds.hpp"
#include "analysis/margins.hpp"
#include "analysis/plan_result.hpp"
#include "scenarios/scenario.hpp"
#include "sim/results.hpp"

namespace vigil {

enum class Measure { response, latency };

/// A run that went past a bound or a claim. Pending jobs and unseen attacks count by their age.
struct Excess {
  std::string name;  ///< Of the task or the attack.
  Measure measure = Measure::response;
  Duration limit;
  Duration seen;
};

/// What a run shows when it is held against the bounds and the user's own limits.
struct RunCheck {
  std::vector<Excess> exceeded_bounds;  ///< Vigil contradicted itself.
  std::vector<Excess> refuted_claims;   ///< `claimed_response`, `claimed_latency`, `max_latency`.
  std::vector<TaskId> starved;          ///< Checks whose uncovered tail is too long.
};

/// What was worked out about one scenario. A command fills in the parts that it computes.
struct Findings {
  Scenario scenario;  ///< The plan, or the scenario as given if there is none.
  PlanResult planning;
  std::optional<Bounds> bounds;
  std::optional<RunResult> run;
  RunCheck check;
  Margins margins;

  /// Only the analysis can say yes. A run with no miss proves nothing about other runs.
  [[nodiscard]] Verdict verdict() const {
    if (!planning.plan) return Verdict::unschedulable;
    return bounds ? bounds->verdict : Verdict::undecided;
  }
};

}  // namespace vigil
