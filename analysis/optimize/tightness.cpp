#include "analysis/optimize/tightness.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "analysis/optimize/capacity.hpp"
#include "analysis/optimize/knapsack.hpp"

namespace vigil {

namespace {

double tightness_within(const Scenario& scenario, Capacity capacity) {
  std::vector<KnapsackItem> items;
  double weights = 0;
  for (std::size_t i = 0; i < scenario.security_tasks.size(); ++i) {
    const SecurityTask& check = scenario.security_tasks[i];
    if (check.range) {
      const double desired = check.range->desired.approximate();
      items.push_back({capacity.costs[i].approximate(), check.weight * desired, desired,
                       check.range->max.approximate()});
      weights += check.weight;
    } else {
      capacity.share -= ratio(capacity.costs[i], check.period);
    }
  }
  if (items.empty()) return 1;
  const std::optional<std::vector<double>> periods = fill_share(items, capacity.share);
  double earned = 0;
  for (std::size_t i = 0; periods && i < items.size(); ++i) earned += items[i].gain / (*periods)[i];
  return std::min(1.0, earned / weights);
}

}  // namespace

double tightness_bound(const Scenario& scenario) {
  const double by_processor = tightness_within(scenario, processor_capacity(scenario));
  const std::optional<Capacity> load = load_capacity(scenario);
  return load ? std::min(by_processor, tightness_within(scenario, *load)) : by_processor;
}

PlanQuality quality_of(const Scenario& plan) {
  double tightness = 0;
  double weights = 0;
  double squared_distance = 0;
  double squared_range = 0;
  const auto squared = [](Duration time) { return time.approximate() * time.approximate(); };
  for (const SecurityTask& check : plan.security_tasks) {
    if (!check.range) continue;
    tightness += check.weight * ratio(check.range->desired, check.period);
    weights += check.weight;
    squared_distance += squared(check.period - check.range->desired);
    squared_range += squared(check.range->max - check.range->desired);
  }
  return {weights > 0 ? tightness / weights : 1, tightness_bound(plan),
          squared_range > 0 ? std::sqrt(squared_distance / squared_range) : 0};
}

}  // namespace vigil
