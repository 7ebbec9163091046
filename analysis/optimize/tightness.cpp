#include "analysis/optimize/tightness.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "analysis/optimize/knapsack.hpp"
#include "analysis/optimize/provisional_plan.hpp"

namespace vigil {

double tightness_bound(const Scenario& scenario) {
  std::vector<KnapsackItem> items;
  double share = share_left_for_checks(scenario);
  double weights = 0;
  for (TaskId id = scenario.security_id(0); id < scenario.task_count(); ++id) {
    const SecurityTask& check = scenario.security_task(id);
    const Duration cost = job_cost(scenario, id);
    if (check.range) {
      const double desired = check.range->desired.approximate();
      items.push_back(
          {cost.approximate(), check.weight * desired, desired, check.range->max.approximate()});
      weights += check.weight;
    } else if (!check.escalation_only) {
      share -= ratio(cost, check.period);
    }
  }
  if (items.empty()) return 1;
  const std::optional<std::vector<double>> periods = fill_share(items, share);
  double earned = 0;
  for (std::size_t i = 0; periods && i < items.size(); ++i) earned += items[i].gain / (*periods)[i];
  return std::min(1.0, earned / weights);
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
