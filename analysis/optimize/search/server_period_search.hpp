#pragma once

#include <optional>

#include "analysis/optimize/search/schedulability.hpp"

namespace vigil {

/// For a scenario in which none of the `candidate_servers` has a plan: a server that has one.
/// At the limit of what fits, the periods that work are few and seldom round.
std::optional<Server> search_server_periods(const Scenario& scenario, SearchCost& cost);

}  // namespace vigil
