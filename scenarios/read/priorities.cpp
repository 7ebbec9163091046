#include "scenarios/read/priorities.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/model/keywords.hpp"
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

/// Numbers that are shared across periods were not handed out by period, so they may agree with it
/// by chance. Then several pairs of tasks must differ in both, and outnumber those that do not.
bool trend_has_enough_evidence(const std::vector<const RealtimeTask*>& numbered) {
  constexpr std::size_t fewest_ordered_pairs = 3;
  std::set<std::pair<Duration, std::int64_t>> seen;
  std::map<Duration, std::size_t> with_period;
  std::map<std::int64_t, std::size_t> with_number;
  std::size_t same_period = 0;
  std::size_t same_number = 0;
  for (const RealtimeTask* task : numbered) {
    if (!seen.emplace(task->period, *task->priority).second) continue;  // A twin adds nothing.
    same_period += with_period[task->period]++;
    same_number += with_number[*task->priority]++;
  }
  const std::size_t tied = same_period + same_number;
  const std::size_t ordered = seen.size() * (seen.size() - 1) / 2 - tied;
  return same_number == 0 || (ordered >= fewest_ordered_pairs && ordered > tied);
}

/// Whether rate-monotonic order, with equal periods in file order, is just what the numbers say.
bool periods_reproduce_numbers(std::vector<const RealtimeTask*> numbered) {
  std::stable_sort(numbered.begin(), numbered.end(),
                   [](const auto* a, const auto* b) { return a->period < b->period; });
  const auto never = [&](auto compare) {
    return std::adjacent_find(numbered.begin(), numbered.end(), [&](const auto* a, const auto* b) {
             return compare(*a->priority, *b->priority);
           }) == numbered.end();
  };
  return never(std::less_equal{}) || never(std::greater_equal{});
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
    if (stated != PriorityOrder::low_number_first && stated != PriorityOrder::high_number_first) {
      notes.push_back(fmt::format("the priority numbers are not used, as the priority order is {}",
                                  keyword(*stated)));
    }
    return *stated;
  }

  const PriorityTrend trend = priority_trend(numbered);
  if (unnumbered != nullptr) {
    if (trend.rises == trend.falls || !periods_reproduce_numbers(numbered)) {
      throw ScenarioError(
          "realtime_tasks." + unnumbered->name,
          fmt::format("task {} has no priority, but others have; give one to every task, or ignore "
                      "them with --priority-order rate-monotonic",
                      in_quotes(unnumbered->name)));
    }
    notes.emplace_back(
        "only some tasks have a priority; as those agree with rate-monotonic order, all tasks get "
        "their priority from their period");
    return PriorityOrder::rate_monotonic;
  }
  if (std::all_of(tasks.begin(), tasks.end(),
                  [&](const RealtimeTask& task) { return task.priority == tasks[0].priority; })) {
    return PriorityOrder::low_number_first;
  }
  // Deadline-monotonic numbers can look like rate-monotonic ones that run the other way.
  const PriorityTrend by_deadline = priority_trend(numbered, true);
  if (trend.rises == trend.falls || !trend_has_enough_evidence(numbered) ||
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

void note_equal_priorities(const Scenario& scenario, std::vector<std::string>& notes) {
  if (!scenario.has_given_priorities() || scenario.ties) return;
  std::map<std::int64_t, std::string_view> holders;
  for (const RealtimeTask& task : scenario.realtime_tasks) {
    if (!task.priority) continue;
    const auto [holder, fresh] = holders.emplace(*task.priority, task.name);
    if (fresh) continue;
    notes.push_back(fmt::format(
        "tasks of equal priority, such as {} and {}, do not preempt each other; 'ties: file-order' "
        "(or --set ties=file-order) gives the earlier task in the file the higher priority",
        in_quotes(holder->second), in_quotes(task.name)));
    return;
  }
}

}  // namespace vigil
