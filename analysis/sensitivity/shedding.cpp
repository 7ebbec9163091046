#include <algorithm>

#include "analysis/numeric/bisect.hpp"
#include "analysis/sensitivity/margins.hpp"
#include "analysis/sensitivity/variant_analysis.hpp"

namespace vigil {
namespace {

/// Tries priorities and sets of shed tasks for the escalation of a plan.
class SheddingSearch {
 public:
  explicit SheddingSearch(const Plan& plan) : plan_(plan), tasks_(plan) {
    for (std::vector<AnalyzedTask>* kind : {&tasks_.realtime, &tasks_.checks}) {
      for (AnalyzedTask& task : *kind) in_order_.push_back(&task);
    }
  }

  EscalationMargin margin() {
    EscalationMargin margin{.must_shed = fewest_to_shed(plan_.escalation->server.priority)};
    const auto above = [&](std::ptrdiff_t place) {
      return Priority::above_level(tasks_.realtime[place].priority.level());
    };
    const auto too_low = static_cast<std::ptrdiff_t>(
        std::min(tasks_.count_above(plan_.server.priority) + 1, tasks_.realtime.size()));
    const std::ptrdiff_t highest =
        last_that_holds(too_low, std::ptrdiff_t{-1},
                        [&](std::ptrdiff_t place) { return spares_critical_tasks(above(place)); });
    if (highest == too_low) return margin;
    margin.highest_above = tasks_.realtime[highest].id;
    margin.must_shed_at_highest = fewest_to_shed(above(highest));
    return margin;
  }

 private:
  [[nodiscard]] bool runs_after(const AnalyzedTask& later, const AnalyzedTask& earlier) const {
    const std::vector<TaskId>& after = plan_.task(later.id).after;
    return std::count(after.begin(), after.end(), earlier.id) > 0;
  }

  std::vector<bool> met_with_most_shed(Priority escalated) {
    tasks_.escalation->server.priority = escalated;
    for (auto task = in_order_.rbegin(); task != in_order_.rend(); ++task) {
      const bool needed = std::any_of(in_order_.rbegin(), task, [&](const AnalyzedTask* later) {
        return !later->shed && runs_after(*later, **task);
      });
      (*task)->shed = !plan_.task((*task)->id).critical && !(*task)->escalation_only && !needed;
    }
    return test_.deadlines_met(tasks_);
  }

  bool spares_critical_tasks(Priority escalated) {
    const std::vector<bool> met = met_with_most_shed(escalated);
    return std::all_of(
        tasks_.realtime.begin(), tasks_.realtime.end(),
        [&](const AnalyzedTask& task) { return met[task.id] || !plan_.task(task.id).critical; });
  }

  /// Starts with all that may be shed, and keeps each task, highest first, that costs none a
  /// deadline.
  std::vector<TaskId> fewest_to_shed(Priority escalated) {
    const std::vector<bool> at_best = met_with_most_shed(escalated);
    std::vector<TaskId> shed;
    for (AnalyzedTask* task : in_order_) {
      if (!task->shed) continue;
      if (std::none_of(in_order_.begin(), in_order_.end(), [&](const AnalyzedTask* earlier) {
            return earlier->shed && runs_after(*task, *earlier);
          })) {
        task->shed = false;
        const std::vector<bool> met = test_.deadlines_met(tasks_);
        task->shed = !met[task->id] ||
                     !std::equal(at_best.begin(), at_best.end(), met.begin(), std::less_equal<>{});
      }
      if (task->shed) shed.push_back(task->id);
    }
    return shed;
  }

  const Plan& plan_;
  TaskSet tasks_;
  VariantAnalysis test_;
  std::vector<AnalyzedTask*> in_order_;  ///< Real-time tasks, then checks, each by priority.
};

}  // namespace

std::optional<EscalationMargin> escalation_margin(const Plan& plan) {
  if (!plan.escalation || plan.realtime_order.empty()) return std::nullopt;
  return SheddingSearch{plan}.margin();
}

}  // namespace vigil
