#include <algorithm>

#include "analysis/sensitivity/margins.hpp"
#include "analysis/sensitivity/variant_analysis.hpp"

namespace vigil {
namespace {

/// Of the tasks in one of these levels, the one with the least time from release to deadline gets
/// the highest priority.
Scenario with_ties_broken_by_deadline(Scenario scenario, const PriorityAssignment& levels) {
  std::vector<TaskId> order = levels.order();
  const auto key = [&](TaskId id) {
    return std::pair{levels.of(id).level(),
                     scenario.deadline(id) - scenario.realtime_tasks[id].jitter};
  };
  std::stable_sort(order.begin(), order.end(), [&](TaskId a, TaskId b) { return key(a) < key(b); });
  for (std::size_t place = 0; place < order.size(); ++place)
    scenario.realtime_tasks[order[place]].priority = static_cast<std::int64_t>(place);
  scenario.priority_order = PriorityOrder::low_number_first;
  return scenario;
}

}  // namespace

TieDependence tie_dependence(const Scenario& scenario) {
  if (scenario.ties || scenario.has_given_priorities() || scenario.is_edf()) return {};
  Scenario unbroken = scenario;
  unbroken.ties = Ties::fifo;
  const PriorityAssignment levels{unbroken};
  if (levels.above(std::nullopt).level() == levels.order().size()) return {};  // None tie.

  VariantAnalysis test;
  const auto missing_in = [&](const Scenario& variant) {
    const std::vector<bool> met = test.deadlines_met(TaskSet{resolve(variant)});
    std::vector<TaskId> missing;
    for (TaskId id = 0; id < met.size(); ++id) {
      if (!met[id]) missing.push_back(id);
    }
    return missing;
  };
  if (missing_in(scenario).empty()) return {.miss_among_equals = missing_in(unbroken)};
  return {.deadline_order_fits =
              missing_in(with_ties_broken_by_deadline(scenario, levels)).empty()};
}

}  // namespace vigil
