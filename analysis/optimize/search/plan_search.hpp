#pragma once

#include <optional>

#include "analysis/optimize/search/period_search.hpp"

namespace vigil {

struct FoundPlan {
  Scenario plan;  ///< Not yet certified.
  /// Proved: no plan, with any server allowed, is as good by the objective and tighter than this.
  std::optional<double> tightness_bound;
};

/// Periods and a server for the scenario.
std::optional<FoundPlan> search_plan(const Scenario& scenario, SearchCost& cost);

/// Whether one of the `candidate_servers` has a plan. This is much quicker than `search_plan`, and
/// finds no more.
bool has_plan(const Scenario& scenario, SearchCost& cost);

/// The real-time tasks with no security task beside them.
Scenario legacy_system(Scenario scenario);

}  // namespace vigil
