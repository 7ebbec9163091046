#include "scenarios/read/priorities.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "scenarios/errors.hpp"
#include "scenarios/keywords.hpp"
#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

/// Whether the numbers ever rise, and ever fall, from a shorter period to a longer one.
struct PriorityTrend {
  bool rises = false;
  bool falls = false;
};

PriorityTrend priority_trend(const std::vector<const RealtimeTask*>& numbered,
                             bool by_deadline = false) {
  std::map<Duration, std::pair<std::int64_t, std::int64_t>> spans;
  for (const RealtimeTask* task : numbered) {
    const std::int64_t number = *task->priority;
    auto& [low, high] =
        spans.try_emplace(by_deadline ? task->relative_deadline() : task->period, number, number)
            .first->second;
    low = std::min(low, number);
    high = std::max(high, number);
  }
  PriorityTrend trend;
  for (auto shorter = spans.begin(), longer = std::next(shorter); longer != spans.end();
       ++shorter, ++longer) {
    trend.rises |= shorter->second.first < longer->second.second;
    trend.falls |= shorter->second.second > longer->second.first;
  }
  return trend;
}

}  // namespace

PriorityOrder settle_priority_order(const std::vector<RealtimeTask>& tasks,
                                    std::optional<PriorityOrder> stated,
                                    std::vector<std::string>& notes) {
  std::vector<const RealtimeTask*> numbered;
  const RealtimeTask* unnumbered = nullptr;
  for (const RealtimeTask& task : tasks) {
    if (task.priority) numbered.push_back(&task);
    if (!task.priority && unnumbered == nullptr) unnumbered = &task;
  }
  if (numbered.empty()) return stated.value_or(PriorityOrder::rate_monotonic);
  if (stated) {
    if (stated == PriorityOrder::rate_monotonic || stated == PriorityOrder::deadline_monotonic) {
      notes.push_back(fmt::format("the priority numbers are not used, as the priority order is {}",
                                  keyword(*stated)));
    }
    return *stated;
  }

  const PriorityTrend trend = priority_trend(numbered);
  if (unnumbered != nullptr) {
    if (trend.rises == trend.falls) {
      throw ScenarioError(
          "realtime_tasks." + unnumbered->name,
          fmt::format("task {} has no priority, but others have; give one to every task, or ignore "
                      "them with --priority-order rate-monotonic",
                      in_quotes(unnumbered->name)));
    }
    notes.emplace_back(
        "only some tasks have a priority; as those agree with rate-monotonic order, all tasks are "
        "ranked by period");
    return PriorityOrder::rate_monotonic;
  }
  if (std::all_of(tasks.begin(), tasks.end(),
                  [&](const RealtimeTask& task) { return task.priority == tasks[0].priority; })) {
    if (tasks.size() > 1) {
      notes.emplace_back(
          "all priorities are equal, so tasks rank in file order; --priority-order rate-monotonic "
          "ranks them by period");
    }
    return PriorityOrder::low_number_first;
  }
  // Deadline-monotonic numbers can look like rate-monotonic ones that run the other way.
  const PriorityTrend by_deadline = priority_trend(numbered, true);
  if (trend.rises == trend.falls ||
      (by_deadline.rises == trend.falls && by_deadline.falls == trend.rises)) {
    throw ScenarioError(
        "realtime_tasks." + tasks[0].name + ".priority",
        "nothing says whether a small or a large priority number wins, and the periods do not show "
        "it; give --priority-order (or the key priority_order) as low-number-first or "
        "high-number-first, or as rate-monotonic to ignore the numbers");
  }
  const PriorityOrder order =
      trend.rises ? PriorityOrder::low_number_first : PriorityOrder::high_number_first;
  notes.push_back(
      fmt::format("priorities were read as {}, which agrees with rate-monotonic order; "
                  "--priority-order or the key priority_order says otherwise",
                  keyword(order)));
  return order;
}

}  // namespace vigil
