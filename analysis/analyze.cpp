#include "analysis/analyze.hpp"

#include <cassert>

#include "analysis/response_time/checks.hpp"
#include "analysis/response_time/detection_latency.hpp"
#include "analysis/response_time/fixed_priority.hpp"

namespace vigil {
namespace {

/// A few seconds in all, and about one for the first task that is hard.
constexpr std::int64_t analysis_terms = 1'200'000'000;

TaskBounds task_bounds(const Plan& plan, TaskId id, const ResponseTime& response) {
  const PlannedTask& task = plan.task(id);
  TaskBounds bounds{.response = unless_endless(response.bound), .stopped = response.stopped};
  bounds.verdict = response.late      ? Verdict::unschedulable
                   : response.stopped ? Verdict::undecided
                                      : Verdict::schedulable;
  assert(bounds.verdict != Verdict::schedulable || response.bound <= task.deadline);
  if (!plan.is_check(id) || task.escalation_only || !bounds.response) return bounds;
  const Duration latency = latency_bound(plan, id, task.period, response.bound);
  bounds.latency = unless_endless(latency);
  if (latency > task.max_latency.value_or(endless)) bounds.verdict = Verdict::unschedulable;
  return bounds;
}

Verdict worse(Verdict a, Verdict b) {
  if (a == Verdict::unschedulable || b == Verdict::unschedulable) return Verdict::unschedulable;
  return a == Verdict::undecided ? a : b;
}

}  // namespace

std::vector<ResponseTime> response_times(const TaskSet& tasks, FixedPointSearch& search) {
  // Each group needs the response times of the one before, for carry-in.
  std::vector<ResponseTime> realtime = response_times_above_server(tasks, search);
  const CheckResponseTimes checks = check_response_times(tasks, realtime, search);
  add_response_times_below_server(tasks, checks, search, realtime);
  assert(realtime.size() == tasks.realtime.size() && checks.by_place.size() == tasks.checks.size());

  std::vector<ResponseTime> by_id(realtime.size() + tasks.checks.size());
  for (std::size_t place = 0; place < realtime.size(); ++place)
    by_id[tasks.realtime[place].id] = realtime[place];
  for (std::size_t place = 0; place < tasks.checks.size(); ++place)
    by_id[tasks.checks[place].id] = checks.by_place[place];
  return by_id;
}

Bounds analyze(const Plan& plan) {
  FixedPointSearch search{analysis_terms, false};
  const std::vector<ResponseTime> responses = response_times(TaskSet{plan}, search);
  Bounds bounds{.verdict = Verdict::schedulable, .critical_tasks_safe = true};
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    const Verdict verdict = bounds.tasks.emplace_back(task_bounds(plan, id, responses[id])).verdict;
    bounds.verdict = worse(bounds.verdict, verdict);
    if (plan.task(id).critical && verdict != Verdict::schedulable)
      bounds.critical_tasks_safe = false;
  }
  add_attack_bounds(plan, bounds);
  return bounds;
}

}  // namespace vigil
