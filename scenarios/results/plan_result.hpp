#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/model/scenario.hpp"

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
  PlanQuality quality;   ///< With no plan, only `tightness_bound` has a meaning.
  bool gave_up = false;  ///< There is no plan here, but no proof that there is none.
  /// With no plan: which task does not fit, then what would have to change. A sentence each.
  std::vector<std::string> obstacles;
  std::vector<std::string> notes;       ///< Warnings, and why an iteration stopped.
  std::vector<std::string> iterations;  ///< A line for each step of the paper's algorithm.
};

}  // namespace vigil
