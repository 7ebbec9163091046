#include "sim/engines/native/accelerator/accelerator.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <utility>

#include "sim/detection/detector.hpp"

namespace vigil::native {
namespace {

/// With a period and a deadline below this, moving an alarm cannot wrap.
constexpr Duration longest_routine_time{max_ticks / 4};

/// This lists what a task may have, so a task with any other feature stays with the event loop.
bool is_plain_periodic(const PlannedTask& task) {
  const PlannedTask plain{.name = task.name,
                          .wcet = task.wcet,
                          .bcet = task.wcet,
                          .period = task.period,
                          .deadline = task.deadline,
                          .offset = task.offset,
                          .priority = task.priority,
                          .stated_wcet = task.stated_wcet,
                          .critical = task.critical,
                          .blocking = task.blocking,
                          .claimed_response = task.claimed_response};
  return task == plain && std::max(task.period, task.deadline) < longest_routine_time;
}

std::vector<bool> tasks_to_take(const Plan& plan) {
  // A new field of Plan stops this from compiling, until someone has asked what it means here.
  const auto& [name, tick_ns, tasks, order, check_order, edf, locking, resources, context_switch,
               server, escalation, attacks, processor, horizon, seed] = plan;
  std::vector<bool> taken(tasks.size());
  for (std::size_t place = 0; place < order.size(); ++place) {
    const PlannedTask& task = tasks[order[place]];
    // Under EDF all tasks are equals. A lone one that locks nothing is never kept from starting.
    const bool has_equal =
        (place > 0 && tasks[order[place - 1]].priority == task.priority) ||
        (place + 1 < order.size() && tasks[order[place + 1]].priority == task.priority);
    taken[order[place]] = is_plain_periodic(task) && !has_equal && !can_overrun(plan, order[place]);
  }
  return taken;
}

/// Every priority at which the event loop can dispatch a job, highest first. Ceilings and inherited
/// priorities are among them, since they are those of jobs that lock, which stay with the loop.
std::vector<Priority> guest_priorities(const Plan& plan, const std::vector<bool>& taken) {
  std::vector<Priority> priorities;
  if (plan.escalation) priorities.push_back(plan.escalation->server.priority);
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    if (!taken[id]) priorities.push_back(plan.task(id).priority);
    if (plan.task(id).atomic) priorities.push_back(plan.task(id).atomic->threshold);
  }
  std::sort(priorities.begin(), priorities.end(), std::greater<>{});
  return priorities;
}

}  // namespace

std::optional<Accelerator> Accelerator::for_run(const Plan& plan, const RunRequest& request) {
  if (!request.observers.empty()) return std::nullopt;  // It sends no events.
  std::vector<bool> taken = tasks_to_take(plan);
  if (std::count(taken.begin(), taken.end(), true) == 0) return std::nullopt;
  return Accelerator{plan, std::move(taken), Instant{} + request.horizon};
}

Accelerator::Accelerator(const Plan& plan, std::vector<bool> taken, Instant horizon)
    : taken_(std::move(taken)) {
  const std::vector<Priority> priorities = guest_priorities(plan, taken_);
  auto guest = priorities.begin();
  // There is one guest at a time, so those with no task between them share a slot.
  const auto add_guests_while = [&](const auto& test) {
    const auto end = std::find_if_not(guest, priorities.end(), test);
    if (end == guest) return;
    guest = end;
    guests_.push_back({*(end - 1), task_in_.size()});
    task_in_.emplace_back();
  };
  tasks_.reserve(plan.realtime_order.size());
  for (const TaskId id : plan.realtime_order) {
    if (!taken_[id]) continue;
    const PlannedTask& given = plan.task(id);
    add_guests_while([&](Priority priority) { return priority >= given.priority; });
    tasks_.push_back(
        {.slot = task_in_.size(), .deadline = given.deadline, .jobs = JobQueue{plan, id}});
    task_in_.push_back(tasks_.size() - 1);
  }
  add_guests_while([](Priority) { return true; });

  dispatcher_ = Dispatcher{task_in_.size()};
  for (Task& task : tasks_) {
    const PlannedTask& given = plan.task(task.jobs.task());
    task.jobs.start(Instant{} + given.offset);
    calendar_.add(task.slot, task.jobs.next_release(), given.period);
    dispatcher_.slots[task.slot] = {
        .left = given.wcet, .execution = given.wcet, .period = given.period};
    set_alarm(task);
  }
  calendar_.open(horizon);
}

// It stays out of the event loop's own code, which it would only crowd.
[[gnu::noinline]] Stretch Accelerator::run_beside(Duration work, Priority priority, Interval span) {
  std::optional<std::size_t> guest;
  if (work > Duration{}) {
    const auto is_higher = [priority](const Guest& known) { return known.priority > priority; };
    const auto found = std::partition_point(guests_.begin(), guests_.end(), is_higher);
    assert(found != guests_.end());
    guest = found->slot;
    dispatcher_.slots[*guest].left = work;
    dispatcher_.ready.insert(*guest);
  }
  Instant now = span.start;
  while (now < span.end) {
    // The dispatcher stops before an event that is not routine, which is then taken here.
    now = dispatcher_.run_routine(calendar_, now, span.end);
    release_arrivals(now);
    const std::size_t first = dispatcher_.ready.first();
    Slot& slot = dispatcher_.slots[first];
    const Duration ran = std::min(slot.left, std::min(span.end, calendar_.next()->at) - now);
    slot.left -= ran;
    now += ran;
    if (slot.left > Duration{}) continue;
    if (first == guest) break;
    finish(tasks_[task_in_[first]], now);
  }
  if (!guest) return {{}, now};
  dispatcher_.ready.erase(*guest);
  return {work - std::exchange(dispatcher_.slots[*guest].left, {}), now};
}

void Accelerator::release_arrivals(Instant now) {
  for (; calendar_.next()->at == now; calendar_.skip_to(calendar_.next() + 1)) {
    for (ReadyBits slots = calendar_.next()->slots; slots.bits != 0; slots.bits &= slots.bits - 1) {
      Task& task = tasks_[task_in_[slots.first()]];
      count_routine_jobs(task);
      task.jobs.release(no_tracer_);
      dispatcher_.ready.insert(task.slot);
      if (task.jobs.pending() > 1) set_alarm(task);
    }
  }
}

void Accelerator::finish(Task& task, Instant now) {
  count_routine_jobs(task);
  Slot& slot = dispatcher_.slots[task.slot];
  task.jobs.end(Fate::finished, now, slot.execution, no_tracer_);
  if (task.jobs.pending() == 0) dispatcher_.ready.erase(task.slot);
  slot.left = slot.execution;
  set_alarm(task);
}

void Accelerator::set_alarm(Task& task) {
  const Duration routine_response =
      std::min(task.jobs.max_response().value_or(Duration{}), task.deadline);
  dispatcher_.slots[task.slot].alarm = task.alarm =
      task.jobs.pending() > 1 ? always_alarm
                              : saturating_add(task.jobs.oldest().nominal, routine_response);
}

/// The dispatcher keeps no counts. How far it has moved the alarm tells how many jobs it finished.
void Accelerator::count_routine_jobs(Task& task) {
  if (task.jobs.pending() > 1) return;
  const Slot& slot = dispatcher_.slots[task.slot];
  const std::int64_t finished =
      slot.alarm == task.alarm ? 0 : (slot.alarm - task.alarm) / slot.period;
  task.jobs.skip_jobs(finished, dispatcher_.ready.contains(task.slot));
  task.alarm = slot.alarm;
}

JobCounts Accelerator::counts() {
  JobCounts counts;
  for (Task& task : tasks_) {
    count_routine_jobs(task);
    counts += task.jobs.counts();
  }
  return counts;
}

bool Accelerator::acts_like(Accelerator& other) {
  return std::equal(tasks_.begin(), tasks_.end(), other.tasks_.begin(), [&](Task& a, Task& b) {
    count_routine_jobs(a);
    other.count_routine_jobs(b);
    return a.jobs.oldest().number == b.jobs.oldest().number &&
           dispatcher_.slots[a.slot].left == other.dispatcher_.slots[b.slot].left;
  });
}

void Accelerator::close(Instant now, std::vector<TaskResult>& results) {
  for (Task& task : tasks_) {
    count_routine_jobs(task);
    const Slot& slot = dispatcher_.slots[task.slot];
    results[task.jobs.task()] = task.jobs.close(now, slot.execution - slot.left, no_tracer_);
  }
}

}  // namespace vigil::native
