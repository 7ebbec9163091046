#include "sim/engines/native/realtime_tasks.hpp"

#include "scenarios/model/priorities.hpp"

namespace vigil::native {
namespace {

/// With a period and a response below this, moving an alarm cannot wrap.
constexpr Duration longest_routine_time{max_ticks / 4};

bool can_overrun(const Scenario& plan, TaskId task) {
  return std::any_of(plan.attacks.begin(), plan.attacks.end(), [&](const Attack& attack) {
    return attack.overrun && attack.overrun->task == plan.task(task).name;
  });
}

}  // namespace

RealtimeTasks::RealtimeTasks(const Scenario& plan, Instant horizon,
                             const std::vector<std::size_t>& server_slots, RunState& run)
    : task_in_(run.dispatcher.slots.size()) {
  tasks_.reserve(plan.realtime_tasks.size());
  const std::vector<std::size_t> levels = priority_levels(plan);
  std::size_t slot = 0;
  for (const TaskId id : realtime_order(plan)) {
    while (std::binary_search(server_slots.begin(), server_slots.end(), slot)) ++slot;
    const RealtimeTask& given = plan.realtime_tasks[id];
    const std::size_t rank = tasks_.size();
    task_in_[slot] = rank;
    has_equals_ = has_equals_ || levels[id] < rank;
    Member& task = tasks_.emplace_back(Member{.slot = slot,
                                              .level = levels[id],
                                              .aborts = given.on_miss == OnMiss::abort,
                                              .sheds = plan.sheds(id),
                                              .overruns = can_overrun(plan, id),
                                              .jobs = JobQueue{plan, id}});
    task.jobs.start(Instant{} + given.offset);
    task.in_calendar = task.jobs.is_periodic() && !task.sheds && !task.overruns;
    if (task.in_calendar) {
      calendar_.add(slot, task.jobs.next_release(), given.period);
    } else {
      releases_.add(task.jobs.next_release(), rank);
    }
    if (task.aborts) aborts_.add(task.jobs.head_deadline(), rank);
    run.dispatcher.slots[slot++].period = given.period;
    load_head(task, run);
  }
  calendar_.open(horizon);
}

std::size_t RealtimeTasks::first_released_of_level(std::size_t slot) const {
  const Member* first = &tasks_[task_in_[slot]];
  for (std::size_t rank = task_in_[slot] + 1;
       rank < tasks_.size() && tasks_[rank].level == first->level; ++rank) {
    const JobQueue& jobs = tasks_[rank].jobs;
    if (jobs.pending() > 0 && jobs.head().release < first->jobs.head().release)
      first = &tasks_[rank];
  }
  return first->slot;
}

void RealtimeTasks::finish(std::size_t slot, RunState& run) {
  Member& task = tasks_[task_in_[slot]];
  count_routine_jobs(task, run);
  end_head(task, Fate::finished, run);
}

void RealtimeTasks::shed(RunState& run) {
  for (Member& task : tasks_) {
    while (task.sheds && task.jobs.pending() > 0) end_head(task, Fate::shed, run);
  }
}

void RealtimeTasks::release_next_timed(RunState& run) {
  Member& task = tasks_[releases_.owner()];
  task.jobs.release(run.tracer);
  releases_.postpone(task.jobs.next_release());
  if (task.jobs.pending() > 1) return;
  if (task.overruns) load_head(task, run);  // An attack may have been placed since it was loaded.
  if (task.aborts && task.jobs.head_deadline() <= run.now) {
    end_head(task, Fate::aborted, run);
  } else if (task.sheds && run.escalated) {
    end_head(task, Fate::shed, run);
  } else {
    run.dispatcher.ready.insert(task.slot);
  }
}

void RealtimeTasks::release_next_arrival(RunState& run) {
  for (ReadyBits slots = calendar_.next()->slots; slots.bits != 0; slots.bits &= slots.bits - 1) {
    Member& task = tasks_[task_in_[slots.first()]];
    count_routine_jobs(task, run);
    task.jobs.release(run.tracer);
    run.dispatcher.ready.insert(task.slot);
    if (task.jobs.pending() > 1) set_alarm(task, run.dispatcher.slots[task.slot]);
  }
  calendar_.skip_to(calendar_.next() + 1);
}

void RealtimeTasks::abort_next(RunState& run) {
  Member& task = tasks_[aborts_.owner()];
  count_routine_jobs(task, run);
  if (task.jobs.pending() > 0 && task.jobs.head_deadline() <= run.now) {
    end_head(task, Fate::aborted, run);
  }
  // A job still unreleased at its deadline is dropped by its release, so look again after that.
  aborts_.postpone(
      std::max(task.jobs.head_deadline(), saturating_add(task.jobs.head().release, 1_ticks)));
}

void RealtimeTasks::count_routine_jobs(Member& task, RunState& run) {
  if (!task.in_calendar || run.tracer.is_on() || task.jobs.pending() > 1) return;
  const Slot& slot = run.dispatcher.slots[task.slot];
  const std::int64_t finished =
      slot.alarm == task.alarm ? 0 : (slot.alarm - task.alarm) / slot.period;
  task.jobs.count_usual_jobs(finished, run.dispatcher.ready.contains(task.slot));
  task.alarm = slot.alarm;
}

void RealtimeTasks::end_head(Member& task, Fate fate, RunState& run) {
  const Slot& slot = run.dispatcher.slots[task.slot];
  task.jobs.end(fate, run.now, slot.execution - slot.left, run.tracer);
  if (task.jobs.pending() == 0) run.dispatcher.ready.erase(task.slot);
  load_head(task, run);
}

void RealtimeTasks::load_head(Member& task, RunState& run) {
  Slot& slot = run.dispatcher.slots[task.slot];
  slot.execution = task.jobs.head_execution();
  if (task.overruns) {
    slot.execution =
        run.detector.overrun(task.jobs.task(), task.jobs.head().release).value_or(slot.execution);
  }
  slot.left = slot.execution;
  set_alarm(task, slot);
}

void RealtimeTasks::set_alarm(Member& task, Slot& slot) {
  const JobQueue& jobs = task.jobs;
  const Duration usual = jobs.usual_response();
  const bool routine = task.in_calendar && jobs.has_fixed_execution() && jobs.pending() <= 1 &&
                       std::max(usual, jobs.period()) < longest_routine_time;
  slot.alarm = task.alarm = routine ? saturating_add(jobs.head().nominal, usual) : always_alarm;
}

void RealtimeTasks::count_routine_jobs(RunState& run) {
  for (Member& task : tasks_) count_routine_jobs(task, run);
}

std::int64_t RealtimeTasks::released() const {
  std::int64_t total = 0;
  for (const Member& task : tasks_) total += task.jobs.released();
  return total;
}

std::int64_t RealtimeTasks::missed() const {
  std::int64_t total = 0;
  for (const Member& task : tasks_) total += task.jobs.missed();
  return total;
}

bool RealtimeTasks::acts_like(const RunState& run, const RealtimeTasks& other,
                              const RunState& other_run) const {
  return std::equal(
      tasks_.begin(), tasks_.end(), other.tasks_.begin(), [&](const Member& a, const Member& b) {
        return a.jobs.head().number == b.jobs.head().number &&
               run.dispatcher.slots[a.slot].left == other_run.dispatcher.slots[b.slot].left &&
               !(a.overruns && a.jobs.pending() > 1);
      });
}

void RealtimeTasks::close(RunState& run, std::vector<TaskResult>& results) {
  count_routine_jobs(run);
  for (Member& task : tasks_) {
    const Slot& slot = run.dispatcher.slots[task.slot];
    results[task.jobs.task()] = task.jobs.close(run.now, slot.execution - slot.left, run.tracer);
  }
}

}  // namespace vigil::native
