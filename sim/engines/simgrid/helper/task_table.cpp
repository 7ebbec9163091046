#include "sim/engines/simgrid/helper/task_table.hpp"

#include <algorithm>

namespace vigil::simgrid_engine {
namespace {

std::optional<TaskId> first_due(const std::set<std::pair<Instant, TaskId>>& timers, Instant now) {
  if (timers.empty() || timers.begin()->first > now) return std::nullopt;
  return timers.begin()->second;
}

}  // namespace

/// Changes a task's queue, and files the task anew.
template <typename Change>
void TaskTable::update(TaskId task, Change change) {
  JobQueue& queue = queues_[task];
  std::set<ReadyJob>& ready = plan_.is_check(task) ? ready_checks_ : ready_realtime_;
  releases_.erase({queue.next().release, task});
  abortions_.erase({deadline(task, queue.oldest()), task});
  ready.erase(ready_job(task));
  change(queue);
  releases_.emplace(queue.next().release, task);
  if (!queue.has_pending()) return;
  ready.insert(ready_job(task));
  if (plan_.task(task).aborts) abortions_.emplace(deadline(task, queue.oldest()), task);
}

TaskTable::TaskTable(const Plan& plan) : plan_(plan), places_(plan.priority_places()) {
  for (TaskId task = 0; task < plan.task_count(); ++task) {
    queues_.emplace_back(plan.task(task), plan.seed);
    if (plan.task(task).escalation_only) continue;
    start(task, Instant{} + plan.task(task).offset);
  }
}

Instant TaskTable::deadline(TaskId task, const QueuedJob& job) const {
  return saturating_add(job.nominal, plan_.task(task).deadline);
}

void TaskTable::start(TaskId task, Instant first) {
  update(task, [first](JobQueue& queue) { queue.start(first); });
}

void TaskTable::stop(TaskId task) {
  update(task, [](JobQueue& queue) { queue.stop(); });
}

void TaskTable::release_next(TaskId task) {
  update(task, [](JobQueue& queue) { queue.release_next(); });
}

void TaskTable::remove_oldest(TaskId task) {
  update(task, [](JobQueue& queue) { queue.remove_oldest(); });
}

TaskTable::ReadyJob TaskTable::ready_job(TaskId task) const {
  const QueuedJob& job = queues_[task].oldest();
  return {places_[task], plan_.edf ? deadline(task, job) : Instant{}, job.release, task};
}

std::optional<TaskId> TaskTable::ready_check() const {
  if (ready_checks_.empty()) return std::nullopt;
  return ready_checks_.begin()->task;
}

std::optional<TaskId> TaskTable::due_for_release(Instant now) const {
  return first_due(releases_, now);
}

std::optional<TaskId> TaskTable::due_for_abortion(Instant now) const {
  return first_due(abortions_, now);
}

Instant TaskTable::next_due() const {
  return std::min(releases_.empty() ? end_of_time : releases_.begin()->first,
                  abortions_.empty() ? end_of_time : abortions_.begin()->first);
}

}  // namespace vigil::simgrid_engine
