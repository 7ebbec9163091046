#include "scenarios/model/plan.hpp"

#include <algorithm>
#include <cassert>

#include "scenarios/model/precedence.hpp"

namespace vigil {
namespace {

std::vector<TaskId> ids_of(const Scenario& scenario, const std::vector<std::string>& names) {
  std::vector<TaskId> ids;
  ids.reserve(names.size());
  for (const std::string& name : names) ids.push_back(scenario.find_task(name).value());
  return ids;
}

PlannedTask resolve_task(const Scenario& scenario, const PriorityAssignment& priorities,
                         TaskId id) {
  const Task& given = scenario.task(id);
  PlannedTask task{.name = given.name,
                   .wcet = given.wcet,
                   .bcet = given.bcet.value_or(given.wcet),
                   .period = given.period,
                   .deadline = scenario.deadline(id),
                   .offset = given.offset,
                   .max_interarrival = given.max_interarrival,
                   .pinned = given.pinned,
                   .shed = scenario.sheds(id),
                   .critical = given.critical,
                   .claimed_response = given.claimed_response};
  if (!scenario.is_security(id)) {
    const RealtimeTask& realtime = scenario.realtime_tasks[id];
    task.jitter = realtime.jitter;
    task.releases = realtime.releases;
    task.priority = priorities.of(id);
    task.aborts = realtime.on_miss == OnMiss::abort;
    task.blocking = realtime.blocking;
    return task;
  }
  const SecurityTask& check = scenario.security_task(id);
  task.priority = priorities.above(scenario.server.above);
  if (const std::optional<Atomic>& atomic = check.atomic) {
    task.atomic = {atomic->length.value_or(Duration{max_ticks}),
                   atomic->above ? priorities.above(atomic->above) : Priority::above_level(0)};
  }
  task.after = scenario.predecessors(id);
  task.escalation_only = check.escalation_only;
  task.max_latency = check.max_latency;
  task.claimed_latency = check.claimed_latency;
  return task;
}

PlannedAttack resolve_attack(const Scenario& scenario, const Attack& given) {
  PlannedAttack attack{.name = given.name,
                       .timing = given.timing,
                       .at = given.at,
                       .count = given.count,
                       .duration = given.duration,
                       .position = given.position,
                       .detected_by = ids_of(scenario, given.detected_by),
                       .disables = ids_of(scenario, given.disables)};
  if (given.overrun)
    attack.overrun = {scenario.find_task(given.overrun->task).value(), given.overrun->wcet};
  return attack;
}

std::vector<TaskId> checks_by_priority(const Plan& plan) {
  const TaskId first = plan.first_check();
  Precedence precedence;
  for (TaskId id = first; id < plan.task_count(); ++id) {
    const PlannedTask& check = plan.task(id);
    precedence.checks.push_back({check.escalation_only, check.period});
    for (const TaskId earlier : check.after)
      precedence.links.emplace_back(earlier - first, id - first);
  }
  std::vector<TaskId> order = precedence.priority_order();
  for (TaskId& id : order) id += first;
  return order;
}

}  // namespace

std::size_t Plan::tasks_above(Priority priority) const {
  const auto is_above = [&](TaskId id) { return tasks[id].priority > priority; };
  return std::partition_point(realtime_order.begin(), realtime_order.end(), is_above) -
         realtime_order.begin();
}

std::vector<std::size_t> Plan::priority_places() const {
  std::vector<std::size_t> places(task_count());
  for (const TaskId id : realtime_order) places[id] = tasks[id].priority.level();
  for (std::size_t place = 0; place < check_order.size(); ++place)
    places[check_order[place]] = place;
  return places;
}

void Plan::set_check_periods(const std::vector<Duration>& periods) {
  for (std::size_t i = 0; i < periods.size(); ++i) {
    PlannedTask& check = tasks[first_check() + i];
    check.period = check.deadline = periods[i];
  }
  check_order = checks_by_priority(*this);
}

Plan resolve(const Scenario& scenario) {
  assert(scenario.is_plan());
  const PriorityAssignment priorities{scenario};
  const Server& server = scenario.server;
  Plan plan{.name = scenario.name,
            .tick_ns = scenario.tick_ns,
            .realtime_order = priorities.order(),
            .server = {scenario.policy(), server.budget.value_or(Duration{}),
                       server.period.value_or(Duration{}), priorities.above(server.above)},
            .processor = scenario.processor,
            .horizon = scenario.horizon,
            .seed = scenario.seed};
  plan.tasks.reserve(scenario.task_count());
  for (TaskId id = 0; id < scenario.task_count(); ++id)
    plan.tasks.push_back(resolve_task(scenario, priorities, id));
  plan.check_order = checks_by_priority(plan);
  if (const std::optional<Escalation>& given = scenario.escalation) {
    plan.escalation = {
        given->at,
        given->duration,
        {Policy::deferrable, given->budget, given->period, priorities.above(given->above)}};
  }
  for (const Attack& attack : scenario.attacks)
    plan.attacks.push_back(resolve_attack(scenario, attack));
  return plan;
}

}  // namespace vigil
