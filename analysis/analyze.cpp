#include "analysis/analyze.hpp"

#include <algorithm>

#include "analysis/response_time/checks.hpp"
#include "analysis/response_time/realtime_tasks.hpp"
#include "analysis/response_time/task_set.hpp"
#include "scenarios/model/priorities.hpp"

namespace vigil {
namespace {

/// A few seconds in all, and about one for the first task that is hard.
constexpr std::int64_t analysis_terms = 1'200'000'000;

std::optional<Duration> unless_endless(Duration time) {
  return time == endless ? std::nullopt : std::optional{time};
}

TaskBounds task_bounds(const Scenario& plan, TaskId id, const ResponseTime& response) {
  TaskBounds bounds{.response = unless_endless(response.bound), .stopped = response.stopped};
  bounds.verdict = response.late      ? Verdict::unschedulable
                   : response.stopped ? Verdict::undecided
                                      : Verdict::schedulable;
  if (!plan.is_security(id) || plan.security_task(id).escalation_only || !bounds.response)
    return bounds;
  const Duration latency = latency_bound(plan, id, plan.task(id).period, response.bound);
  bounds.latency = unless_endless(latency);
  if (latency > plan.security_task(id).max_latency.value_or(endless))
    bounds.verdict = Verdict::unschedulable;
  return bounds;
}

/// An overrun voids the bounds of its task and of all that rank lower, the checks included.
void mark_overrun(const Scenario& plan, const Attack& attack, Bounds& bounds) {
  const TaskId victim = plan.find_task(attack.overrun->task).value();
  if (attack.overrun->wcet <= plan.task(victim).wcet) return;
  const auto mark = [&](TaskId id) {
    if (!bounds.tasks[id].broken_by) bounds.tasks[id].broken_by = attack.name;
  };
  const std::vector<std::size_t> levels = priority_levels(plan);
  std::size_t rank = 0;
  for (TaskId id = 0; id < levels.size(); ++id) {
    if (levels[id] >= levels[victim])
      mark(id);
    else
      ++rank;
  }
  const bool above_normal = rank < tasks_above_server(plan, plan.server.above);
  const bool above_escalated =
      plan.escalation && rank < tasks_above_server(plan, plan.escalation->above);
  for (TaskId id = plan.security_id(0); id < plan.task_count(); ++id) {
    if (plan.security_task(id).escalation_only ? above_escalated : above_normal) mark(id);
  }
}

std::optional<Duration> attack_bound(const Scenario& plan, const Attack& attack,
                                     const Bounds& bounds) {
  Duration least = endless;
  for (TaskId id = plan.security_id(0); id < plan.task_count(); ++id) {
    const TaskBounds& check = bounds.tasks[id];
    const std::vector<std::string>& detectors = attack.detected_by;
    const bool detects =
        detectors.empty() || std::count(detectors.begin(), detectors.end(), plan.task(id).name) > 0;
    if (detects && !check.broken_by && !check.blinded_by)
      least = std::min(least, check.latency.value_or(endless));
  }
  return attack.duration && *attack.duration < least ? std::nullopt : unless_endless(least);
}

Verdict worse(Verdict a, Verdict b) {
  if (a == Verdict::unschedulable || b == Verdict::unschedulable) return Verdict::unschedulable;
  return a == Verdict::undecided ? a : b;
}

}  // namespace

std::vector<ResponseTime> response_times(const TaskSet& system, FixedPointSearch& search) {
  std::vector<ResponseTime> realtime = responses_above_server(system, search);
  const SecurityResponses security = security_responses(system, realtime, search);
  add_responses_below_server(system, security, search, realtime);

  std::vector<ResponseTime> by_id(realtime.size() + system.security.size());
  for (std::size_t rank = 0; rank < realtime.size(); ++rank)
    by_id[system.realtime[rank].id] = realtime[rank];
  for (std::size_t rank = 0; rank < system.security.size(); ++rank)
    by_id[system.security[rank].id] = security.by_rank[rank];
  return by_id;
}

Duration latency_bound(const Scenario& plan, TaskId check, Duration period, Duration response) {
  const Task& task = plan.task(check);
  const Duration gap = std::max(period, task.max_interarrival.value_or(Duration{}));
  const Duration unshed = sum(std::max(gap, task.offset), response);
  // The job that would have reported is shed as it is about to finish, and its successors with it.
  return plan.sheds(check) ? sum(unshed, plan.escalation->duration, gap, response) : unshed;
}

Bounds analyze(const Scenario& plan) {
  FixedPointSearch search{analysis_terms, false};
  const std::vector<ResponseTime> responses = response_times(TaskSet{plan}, search);
  Bounds bounds{.verdict = Verdict::schedulable, .critical_tasks_safe = true};
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    const Verdict verdict = bounds.tasks.emplace_back(task_bounds(plan, id, responses[id])).verdict;
    bounds.verdict = worse(bounds.verdict, verdict);
    if (plan.task(id).critical && verdict != Verdict::schedulable)
      bounds.critical_tasks_safe = false;
  }
  for (const Attack& attack : plan.attacks) {
    if (attack.overrun) mark_overrun(plan, attack, bounds);
    for (const std::string& name : attack.disables) {
      const TaskId id = plan.find_task(name).value();
      TaskBounds& check = bounds.tasks[id];
      if (!check.blinded_by) check.blinded_by = attack.name;
      check.max_latency_void = plan.security_task(id).max_latency.has_value();
    }
  }
  for (const Attack& attack : plan.attacks)
    bounds.attacks.push_back(attack_bound(plan, attack, bounds));
  return bounds;
}

}  // namespace vigil
