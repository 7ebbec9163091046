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
  releases_.erase({queue.next().release, task});
  abortions_.erase({deadline(task, queue.oldest()), task});
  ready_places_.erase(places_[task]);
  change(queue);
  releases_.emplace(queue.next().release, task);
  if (!queue.has_pending()) return;
  ready_places_.insert(places_[task]);
  if (plan_.task(task).aborts) abortions_.emplace(deadline(task, queue.oldest()), task);
}

TaskTable::TaskTable(const Plan& plan)
    : plan_(plan), by_place_(plan.realtime_order), places_(plan.task_count()) {
  by_place_.insert(by_place_.end(), plan.check_order.begin(), plan.check_order.end());
  for (std::size_t place = 0; place < by_place_.size(); ++place) places_[by_place_[place]] = place;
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

std::optional<TaskId> TaskTable::ready_realtime_task() const {
  std::optional<TaskId> first;
  for (const std::size_t place : ready_places_) {
    const TaskId task = by_place_[place];
    if (plan_.is_check(task) || (first && plan_.task(task).priority != plan_.task(*first).priority))
      break;
    if (!first || queues_[task].oldest().release < queues_[*first].oldest().release) first = task;
  }
  return first;
}

std::optional<TaskId> TaskTable::ready_check() const {
  const auto place = ready_places_.lower_bound(plan_.first_check());
  if (place == ready_places_.end()) return std::nullopt;
  return by_place_[*place];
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
