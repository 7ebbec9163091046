#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/bounds.hpp"
#include "scenarios/results/infeasibility.hpp"
#include "scenarios/results/paper_log.hpp"
#include "scenarios/results/remedy.hpp"

namespace vigil {

/// How near a plan's periods are to the desired ones, over the tasks that have a range.
struct PlanQuality {
  double tightness = 1;
  double tightness_bound = 1;
  double distance = 0;
};

struct PlanResult {
  std::optional<Method> method;  ///< Absent if the scenario left nothing open.
  /// The scenario with nothing left open, certified if a method filled it in. Absent with no plan.
  std::optional<Scenario> completed;
  std::optional<Bounds> bounds;  ///< Of `completed`.
  /// Whether no plan is better for the objective. Absent if nothing was open, or with no plan.
  std::optional<bool> proved_optimal;
  /// How much more tightness a plan might have, by the best bound that is known. Absent as
  /// `proved_optimal` is, and if the objective is latency.
  std::optional<double> optimality_gap;
  PlanQuality quality;   ///< With no plan, only `tightness_bound` has a meaning.
  bool gave_up = false;  ///< There is no plan here, but no proof that there is none.
  std::vector<infeasibility::Reason> infeasibility;  ///< With no plan, there is at least one.
  std::vector<remedy::Change> remedies;              ///< Only the exact method looks for them.
  paper::Log paper_log;

  /// Whether the method did not even try, because the scenario is outside its scope.
  [[nodiscard]] bool refused() const {
    return !infeasibility.empty() &&
           std::holds_alternative<infeasibility::OutOfScope>(infeasibility.front());
  }
};

}  // namespace vigil
