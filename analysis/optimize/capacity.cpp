#include "analysis/optimize/capacity.hpp"

#include <algorithm>

#include "analysis/sensitivity/load.hpp"
#include "scenarios/model/growth.hpp"

namespace vigil {
namespace {

Capacity left_within(const Scenario& scenario, double total) {
  const Load load{scenario};
  return {load.check_costs(), total - load.of_realtime_tasks()};
}

}  // namespace

Capacity processor_capacity(const Scenario& scenario) {
  Capacity capacity = scenario.optimize.margin ? left_within(with_margin_applied(scenario), 1)
                                               : left_within(scenario, 1);
  if (const std::optional<Decimal> cap = scenario.server.max_bandwidth)
    capacity.share = std::min(capacity.share, cap->approximate());
  return capacity;
}

std::optional<Capacity> load_capacity(const Scenario& scenario) {
  const std::optional<Decimal> most = scenario.optimize.max_load;
  if (!most) return std::nullopt;
  return left_within(scenario, most->approximate());
}

ShareRange share_at_costs(const Capacity& capacity, const std::vector<Duration>& costs) {
  std::vector<double> shares;
  for (std::size_t i = 0; i < costs.size(); ++i) {
    if (costs[i] > Duration{})
      shares.push_back(capacity.share * ratio(costs[i], capacity.costs[i]));
  }
  if (shares.empty()) return {capacity.share, capacity.share};
  const auto [least, most] = std::ranges::minmax(shares);
  return {least, most};
}

}  // namespace vigil
