#pragma once

#include <optional>

#include "analysis/optimize/search/period_search.hpp"

namespace vigil {

/// Periods and a server for the scenario, not yet certified.
std::optional<Scenario> search_plan(const Scenario& scenario, SearchCost& cost);

/// Whether one of the `candidate_servers` has a plan. This is much quicker than `search_plan`, and
/// finds no more.
bool has_plan(const Scenario& scenario, SearchCost& cost);

/// The real-time tasks with no security task beside them.
Scenario legacy_system(Scenario scenario);

}  // namespace vigil
