#include "analysis/optimize/search/plan_search.hpp"

#include <algorithm>

#include "analysis/optimize/provisional_plan.hpp"
#include "analysis/optimize/search/infeasibility.hpp"
#include "analysis/optimize/search/server_candidates.hpp"
#include "analysis/optimize/search/server_period_search.hpp"

namespace vigil {
namespace {

struct Contender {
  Server server;
  FoundPeriods found;
};

bool is_hopeless(const Scenario& scenario, SearchCost& cost) {
  if (PeriodSpace{scenario}.without_choice()) return true;
  const ResponseTimes responses =
      response_times_if_met(resolve_with_margin(legacy_system(scenario)), cost);
  return std::count(responses.begin(), responses.end(), endless) > 0;
}

std::optional<FoundPeriods> search_with(Scenario scenario, const Server& server, Depth depth,
                                        SearchCost& cost) {
  scenario.server = server;
  return search_periods(scenario, depth, cost);
}

/// Keeps the contenders whose `score`, a positive figure, is within a share of the highest.
template <typename Score>
void keep_near_best(std::vector<Contender>& contenders, double tolerance, const Score& score) {
  double best = 0;
  for (const Contender& contender : contenders) best = std::max(best, score(contender));
  std::erase_if(contenders, [&](const Contender& contender) {
    return score(contender) < best * (1 - tolerance);
  });
}

/// Of the servers that do about equally well, the one that is replenished least often.
Contender winner(std::vector<Contender> contenders, Objective objective) {
  const auto promptness = [](const Contender& contender) {
    return 1 / (1 + contender.found.worst_latency);
  };
  if (objective == Objective::tightness)
    keep_near_best(contenders, 0.002,
                   [](const Contender& contender) { return contender.found.tightness; });
  keep_near_best(contenders, objective == Objective::tightness ? 0.05 : 0.005, promptness);
  return *std::max_element(
      contenders.begin(), contenders.end(), [](const Contender& a, const Contender& b) {
        return a.server.period.value_or(endless) < b.server.period.value_or(endless);
      });
}

}  // namespace

Scenario legacy_system(Scenario scenario) {
  scenario.security_tasks.clear();
  scenario.server = {};
  scenario.escalation.reset();
  scenario.attacks.clear();
  return scenario;
}

bool has_plan(const Scenario& scenario, SearchCost& cost) {
  if (is_hopeless(scenario, cost)) return false;
  const std::vector<Server> servers = candidate_servers(scenario, cost);
  return std::any_of(servers.begin(), servers.end(), [&](const Server& server) {
    return search_with(scenario, server, Depth::any_plan, cost).has_value();
  });
}

std::optional<FoundPlan> search_plan(const Scenario& scenario, SearchCost& cost) {
  if (is_hopeless(scenario, cost)) return std::nullopt;
  const std::vector<Server> servers = candidate_servers(scenario, cost);
  std::vector<Contender> contenders;
  const auto enter = [&](const Server& server, Depth depth) {
    if (std::optional<FoundPeriods> found = search_with(scenario, server, depth, cost))
      contenders.push_back({server, std::move(*found)});
  };
  for (const Server& server : servers)
    enter(server, servers.size() == 1 ? Depth::thorough : Depth::rough);
  const bool needs_search = contenders.empty();
  if (needs_search && !is_proved_infeasible(scenario)) {
    if (const std::optional<Server> server = search_server_periods(scenario, cost))
      enter(*server, Depth::rough);
  }
  if (contenders.empty()) return std::nullopt;
  if (servers.size() > 1 || needs_search) {
    contenders = {winner(contenders, scenario.optimize.objective)};
    enter(Server{contenders.front().server}, Depth::thorough);
  }
  const auto merit = [&](const Contender& contender) {
    const bool by_latency = scenario.optimize.objective == Objective::latency;
    return std::pair{by_latency ? -contender.found.worst_latency : 0.0, contender.found.tightness};
  };
  const Contender& best = merit(contenders.back()) >= merit(contenders.front())
                              ? contenders.back()
                              : contenders.front();
  Scenario plan = with_periods(scenario, best.found.periods);
  plan.server = best.server;
  // At the lowest priority, no budget serves the checks better than an unlimited one.
  const bool is_best_server =
      servers.size() == 1 && !needs_search &&
      ((best.server.policy == Policy::background &&
        (!scenario.server.above || scenario.policy() == Policy::background)) ||
       (scenario.server.budget && scenario.server.period));
  return FoundPlan{with_leanest_server(std::move(plan), scenario, cost),
                   is_best_server ? best.found.tightness_bound : std::nullopt};
}

}  // namespace vigil
