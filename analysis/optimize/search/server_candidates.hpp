#pragma once

#include <vector>

#include "analysis/optimize/search/schedulability.hpp"

namespace vigil {

/// The servers worth trying for what the scenario leaves open. A `background` one among them
/// stands for the scenario's own policy with a budget that never runs out.
std::vector<Server> candidate_servers(const Scenario& scenario, SearchCost& cost);

/// The servers of one period that are worth trying, with budgets found to the tick.
std::vector<Server> servers_of_period(const Scenario& scenario, Duration period, SearchCost& cost);

/// Shorter server periods would look a little better in the analysis, but a real server pays for
/// every replenishment.
Duration shortest_sensible_period(const Scenario& scenario);

/// Gives a plan that passes the policy and the given values of `wanted`, and for the rest the
/// smallest share that lengthens no check's bound.
Scenario with_leanest_server(Scenario plan, const Scenario& wanted, SearchCost& cost);

}  // namespace vigil
