// What a real kernel adds to a random plan: EDF, switch costs, non-preemptive tasks and locks.
#include <algorithm>
#include <string>

#include "tests/support/random_parts.hpp"

namespace vigil {
namespace {

void schedule_by_deadline(Scenario& plan) {
  plan.priority_order = PriorityOrder::earliest_deadline_first;
  for (RealtimeTask& task : plan.realtime_tasks) task.priority.reset();
  if (plan.server.above) plan.server.above = "all";
  if (plan.escalation) plan.escalation->above = "all";
  for (SecurityTask& check : plan.security_tasks) {
    if (check.atomic && check.atomic->above) check.atomic->above = "all";
  }
}

/// The switches come out of the execution times where they can, or few plans would be schedulable.
void add_context_switch(Scenario& plan, Dice& dice) {
  plan.context_switch = dice.one_in(4) ? 2_ticks : 1_ticks;
  const auto shorten = [&](Duration& time) {
    time = std::max(1_ticks, time - 2 * plan.context_switch);
  };
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    Task& task = plan.task(id);
    shorten(task.wcet);
    if (task.bcet) shorten(*task.bcet);
    std::ranges::for_each(task.pinned.executions, shorten);
  }
}

void add_nonpreemptive_tasks(Scenario& plan, Dice& dice) {
  const bool all = dice.one_in(4);
  for (RealtimeTask& task : plan.realtime_tasks) {
    if (!all && dice.one_in(2)) continue;
    Atomic& atomic = task.atomic.emplace();
    if (dice.one_in(2)) atomic.length = dice.between(1_ticks, task.wcet);
    if (dice.one_in(2))
      atomic.above = plan.is_edf() || dice.one_in(5) ? "all" : dice.pick(plan.realtime_tasks).name;
  }
}

void add_critical_sections(Task& task, std::int64_t resources, Dice& dice) {
  Duration at;
  for (std::int64_t left = dice.between(1, 3); left > 0 && at < task.wcet; --left) {
    if (dice.one_in(2)) at = dice.between(at, task.wcet - 1_ticks);
    const Duration length = dice.one_in(2) ? task.wcet - at : dice.between(1_ticks, task.wcet - at);
    task.critical_sections.push_back(
        {"resource" + std::to_string(dice.between(1, resources)), at, length});
    at += length;
  }
  if (dice.one_in(4)) std::ranges::reverse(task.critical_sections);  // A file may have any order.
}

void add_resources(Scenario& plan, Dice& dice) {
  bool checks_may_lock = true;
  if (plan.is_edf()) {
    checks_may_lock = !plan.server.above && !plan.escalation;
    for (RealtimeTask& task : plan.realtime_tasks) {
      task.jitter = {};
      task.pinned.delays.clear();
    }
  } else {
    plan.locking = dice.pick<Locking>({Locking::ceiling, Locking::inheritance, Locking::none});
  }
  const std::int64_t resources = dice.between(1, 3);
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    if (plan.task(id).atomic || (plan.is_security(id) && !checks_may_lock) || dice.one_in(4))
      continue;
    add_critical_sections(plan.task(id), resources, dice);
  }
}

}  // namespace

void add_random_kernel(Scenario& plan, const Features& features) {
  const auto stream = [&](std::string_view name) { return Dice{Random{plan.seed}.split(name)}; };
  if (stream("edf").shows(features.edf, 4)) schedule_by_deadline(plan);
  if (Dice dice = stream("context switch"); dice.shows(features.context_switch, 5))
    add_context_switch(plan, dice);
  if (Dice dice = stream("nonpreemptive"); dice.shows(features.nonpreemptive, 3))
    add_nonpreemptive_tasks(plan, dice);
  if (Dice dice = stream("resources"); dice.shows(features.resources && !plan.processor))
    add_resources(plan, dice);
}

}  // namespace vigil
