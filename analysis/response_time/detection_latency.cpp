#include "analysis/response_time/detection_latency.hpp"

#include <algorithm>

#include "analysis/numeric/saturating.hpp"

namespace vigil {
namespace {

/// An overrun voids the bounds of its task and of all with an equal or lower priority. If it
/// lengthens a non-preemptive section, it also voids those that the section can block.
void mark_overrun(const Plan& plan, const PlannedAttack& attack, Bounds& bounds) {
  const PlannedTask& victim = plan.task(attack.overrun->task);
  if (attack.overrun->wcet <= victim.wcet) return;
  const bool longer_section = victim.atomic && victim.atomic->length > victim.wcet;
  const Priority reach = longer_section ? victim.atomic->threshold : victim.priority;
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    const PlannedTask& task = plan.task(id);
    const Priority priority =
        task.escalation_only ? plan.escalation->server.priority : task.priority;
    if (priority <= reach && !bounds.tasks[id].broken_by) bounds.tasks[id].broken_by = attack.name;
  }
}

void mark_blinded(const Plan& plan, const PlannedAttack& attack, Bounds& bounds) {
  for (const TaskId id : attack.disables) {
    TaskBounds& check = bounds.tasks[id];
    if (!check.blinded_by) check.blinded_by = attack.name;
    check.max_latency_void = plan.task(id).max_latency.has_value();
  }
}

std::optional<Duration> attack_bound(const Plan& plan, const PlannedAttack& attack,
                                     const Bounds& bounds) {
  Duration least = endless;
  for (const TaskId id : attack.detected_by.empty() ? plan.check_order : attack.detected_by) {
    const TaskBounds& check = bounds.tasks[id];
    if (!check.broken_by && !check.blinded_by)
      least = std::min(least, check.latency.value_or(endless));
  }
  return attack.duration && *attack.duration < least ? std::nullopt : unless_endless(least);
}

}  // namespace

Duration latency_bound(const Plan& plan, TaskId check, Duration period, Duration response) {
  const PlannedTask& task = plan.task(check);
  const Duration gap = std::max(period, task.max_interarrival.value_or(Duration{}));
  const Duration unshed = sum(std::max(gap, task.offset), response);
  // The job that would have reported is shed as it is about to finish, and its successors with it.
  return task.shed ? sum(unshed, plan.escalation->duration, gap, response) : unshed;
}

void add_attack_bounds(const Plan& plan, Bounds& bounds) {
  for (const PlannedAttack& attack : plan.attacks) {
    if (attack.overrun) mark_overrun(plan, attack, bounds);
    mark_blinded(plan, attack, bounds);
  }
  for (const PlannedAttack& attack : plan.attacks)
    bounds.attacks.push_back(attack_bound(plan, attack, bounds));
}

}  // namespace vigil
