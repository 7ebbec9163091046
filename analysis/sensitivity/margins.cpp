#include "analysis/sensitivity/margins.hpp"

#include <algorithm>

#include "analysis/analyze.hpp"
#include "analysis/numeric/bisect.hpp"
#include "scenarios/model/priorities.hpp"

namespace vigil {
namespace {

/// Analyses variations of a plan. Once its effort is spent every task counts as missing, which
/// makes each margin smaller, never unsafe.
class Variants {
 public:
  /// By TaskId: whether the deadline is met.
  std::vector<bool> deadlines_met(const TaskSet& system) {
    std::vector<bool> met;
    for (const ResponseTime& response : response_times(system, search_))
      met.push_back(!response.late && !response.stopped);
    return met;
  }

 private:
  FixedPointSearch search_{600'000'000, true};
};

std::optional<Duration> longest_section(const Scenario& plan, TaskSet system, std::size_t rank,
                                        Variants& variants) {
  const std::vector<AnalyzedTask> as_given = system.security;
  const auto bearable = [&](Duration length) {
    const Duration rest = at_slowest_speed(plan, length) - 1_ticks;
    for (std::size_t i = 0; i < as_given.size(); ++i)
      system.security[i].section_rest = i == rank ? rest : std::min(rest, as_given[i].section_rest);
    const std::vector<bool> met = variants.deadlines_met(system);
    return std::all_of(system.realtime.begin(), system.realtime.end(),
                       [&](const AnalyzedTask& task) { return met[task.id]; });
  };
  Duration beyond_every_deadline = plan.task(system.security[rank].id).wcet;
  for (const AnalyzedTask& task : system.realtime)
    beyond_every_deadline = std::max(beyond_every_deadline, sum(task.deadline, 1_ticks));
  // Lengths are work, and a fast processor gets through more of it before the same deadline.
  while (beyond_every_deadline != endless &&
         at_slowest_speed(plan, beyond_every_deadline) < beyond_every_deadline) {
    if (!bearable(beyond_every_deadline)) break;
    beyond_every_deadline = times(2, beyond_every_deadline);
  }
  if (bearable(beyond_every_deadline)) return std::nullopt;
  return last_that_holds({}, beyond_every_deadline, bearable);
}

std::vector<SectionMargin> section_margins(const Scenario& plan, const TaskSet& system,
                                           Variants& variants) {
  std::vector<SectionMargin> margins;
  for (std::size_t rank = 0; rank < system.security.size(); ++rank) {
    const AnalyzedTask& check = system.security[rank];
    if (!plan.security_task(check.id).atomic) continue;
    margins.push_back({check.id, longest_section(plan, system, rank, variants)});
  }
  return margins;
}

/// Tries ranks and sets of shed tasks for the escalation of a plan.
class SheddingSearch {
 public:
  SheddingSearch(const Scenario& plan, TaskSet system, Variants& variants)
      : plan_(plan), system_(std::move(system)), variants_(variants) {
    for (std::vector<AnalyzedTask>* tasks : {&system_.realtime, &system_.security}) {
      for (AnalyzedTask& task : *tasks) by_rank_.push_back(&task);
    }
  }

  EscalationMargin margin() {
    EscalationMargin margin{.must_shed = fewest_to_shed(system_.escalated->above)};
    const auto safe = [&](Duration rank) {
      // The server cannot be placed within a level.
      auto above = static_cast<std::size_t>(rank.ticks());
      while (above > 0 && system_.realtime[above - 1].level == system_.realtime[above].level)
        --above;
      return spares_critical_tasks(above);
    };
    const std::size_t lowest = std::min(system_.server.above, system_.realtime.size() - 1);
    const Duration too_low{static_cast<std::int64_t>(lowest) + 1};
    const Duration highest = last_that_holds(too_low, Duration{-1}, safe);
    if (highest == too_low) return margin;
    margin.highest_above = system_.realtime[highest.ticks()].id;
    margin.must_shed_at_highest = fewest_to_shed(highest.ticks());
    return margin;
  }

 private:
  [[nodiscard]] bool runs_after(const AnalyzedTask& later, const AnalyzedTask& earlier) const {
    if (!plan_.is_security(later.id)) return false;
    const std::vector<std::string>& after = plan_.security_task(later.id).after;
    return std::count(after.begin(), after.end(), plan_.task(earlier.id).name) > 0;
  }

  std::vector<bool> met_with_most_shed(std::size_t above) {
    system_.escalated->above = above;
    for (auto task = by_rank_.rbegin(); task != by_rank_.rend(); ++task) {
      const bool needed = std::any_of(by_rank_.rbegin(), task, [&](const AnalyzedTask* later) {
        return !later->shed && runs_after(*later, **task);
      });
      (*task)->shed = !plan_.task((*task)->id).critical && !(*task)->finer && !needed;
    }
    return variants_.deadlines_met(system_);
  }

  bool spares_critical_tasks(std::size_t above) {
    const std::vector<bool> met = met_with_most_shed(above);
    return std::all_of(
        system_.realtime.begin(), system_.realtime.end(),
        [&](const AnalyzedTask& task) { return met[task.id] || !plan_.task(task.id).critical; });
  }

  /// Starts with all that may be shed, and keeps each task, highest first, that costs none a
  /// deadline.
  std::vector<TaskId> fewest_to_shed(std::size_t above) {
    const std::vector<bool> at_best = met_with_most_shed(above);
    std::vector<TaskId> shed;
    for (AnalyzedTask* task : by_rank_) {
      if (!task->shed) continue;
      if (std::none_of(by_rank_.begin(), by_rank_.end(), [&](const AnalyzedTask* earlier) {
            return earlier->shed && runs_after(*task, *earlier);
          })) {
        task->shed = false;
        const std::vector<bool> met = variants_.deadlines_met(system_);
        task->shed = !met[task->id] ||
                     !std::equal(at_best.begin(), at_best.end(), met.begin(), std::less_equal<>{});
      }
      if (task->shed) shed.push_back(task->id);
    }
    return shed;
  }

  const Scenario& plan_;
  TaskSet system_;
  Variants& variants_;
  std::vector<AnalyzedTask*> by_rank_;
};

/// The same plan, but of tasks that tie, the one with the least time from release to deadline has
/// the higher priority.
Scenario with_ties_broken_by_deadline(Scenario plan, const std::vector<std::size_t>& levels) {
  std::vector<TaskId> order = realtime_order(plan);
  const auto key = [&](TaskId id) {
    return std::pair{levels[id], plan.deadline(id) - plan.realtime_tasks[id].jitter};
  };
  std::stable_sort(order.begin(), order.end(), [&](TaskId a, TaskId b) { return key(a) < key(b); });
  for (std::size_t place = 0; place < order.size(); ++place)
    plan.realtime_tasks[order[place]].priority = static_cast<std::int64_t>(place);
  plan.priority_order = PriorityOrder::low_number_first;
  return plan;
}

/// Only where Vigil broke the ties unasked.
TieDependence tie_dependence(const Scenario& plan, Variants& variants) {
  if (plan.ties || plan.has_given_priorities()) return {};
  Scenario unbroken = plan;
  unbroken.ties = Ties::fifo;
  const std::vector<std::size_t> levels = priority_levels(unbroken);
  if (levels == priority_levels(plan)) return {};

  const auto missing_in = [&](const Scenario& variant) {
    const std::vector<bool> met = variants.deadlines_met(TaskSet{variant});
    std::vector<TaskId> missing;
    for (TaskId id = 0; id < met.size(); ++id) {
      if (!met[id]) missing.push_back(id);
    }
    return missing;
  };
  if (missing_in(plan).empty()) return {.miss_among_equals = missing_in(unbroken)};
  return {.deadline_order_fits = missing_in(with_ties_broken_by_deadline(plan, levels)).empty()};
}

}  // namespace

Margins margins_of(const Scenario& plan) {
  const TaskSet system{plan};
  Variants variants;
  Margins margins{.sections = section_margins(plan, system, variants)};
  if (plan.escalation && !plan.realtime_tasks.empty())
    margins.escalation = SheddingSearch{plan, system, variants}.margin();
  Variants tie_variants;
  margins.ties = tie_dependence(plan, tie_variants);
  return margins;
}

}  // namespace vigil
