#include "scenarios/model/priorities.hpp"

#include <algorithm>
#include <numeric>

namespace vigil {
namespace {

/// The smaller key has the higher priority.
Wide priority_key(const RealtimeTask& task, PriorityOrder order) {
  switch (order) {
    case PriorityOrder::deadline_monotonic:
    case PriorityOrder::earliest_deadline_first:
      return task.relative_deadline().ticks();
    case PriorityOrder::low_number_first:
      return task.priority.value();
    case PriorityOrder::high_number_first:
      return -Wide{task.priority.value()};
    case PriorityOrder::rate_monotonic:
      break;
  }
  return task.period.ticks();
}

}  // namespace

PriorityAssignment::PriorityAssignment(const Scenario& scenario)
    : scenario_(scenario), order_(scenario.realtime_tasks.size()), by_task_(order_.size()) {
  const auto key = [&](TaskId id) {
    return priority_key(scenario.realtime_tasks[id], scenario.priority_order);
  };
  std::iota(order_.begin(), order_.end(), TaskId{0});
  std::sort(order_.begin(), order_.end(), [&](TaskId a, TaskId b) {
    return std::pair{key(a), a} < std::pair{key(b), b};
  });
  const bool ties_share_a_level = scenario.tie_rule() == Ties::fifo;
  std::size_t level = 0;
  for (std::size_t i = 0; i < order_.size(); ++i) {
    if (i > 0 && !scenario.is_edf() &&
        !(ties_share_a_level && key(order_[i]) == key(order_[i - 1])))
      ++level;
    by_task_[order_[i]] = Priority::of_level(level);
  }
}

Priority PriorityAssignment::above(const std::optional<std::string>& name) const {
  if (!name) return Priority::above_level(order_.empty() ? 0 : of(order_.back()).level() + 1);
  if (means_above_all(scenario_, *name)) return Priority::above_level(0);
  return Priority::above_level(of(scenario_.find_task(*name).value()).level());
}

bool means_above_all(const Scenario& scenario, const std::string& above) {
  if (above != "all") return false;
  const std::optional<TaskId> named = scenario.find_task(above);
  return !named || scenario.is_security(*named);
}

}  // namespace vigil
