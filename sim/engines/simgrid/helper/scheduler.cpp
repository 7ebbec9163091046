#include "sim/engines/simgrid/helper/scheduler.hpp"

#include <algorithm>
#include <cassert>

namespace vigil::simgrid_engine {

std::optional<TaskId> Scheduler::pick() const {
  std::optional<TaskId> best;
  Priority best_priority;
  // Of equal priorities the first offer wins, so sections come first, and the latest of them.
  const auto offer = [&](TaskId task, Priority priority) {
    if (best && priority <= best_priority) return;
    best = task;
    best_priority = priority;
  };
  const std::vector<Jobs::Section>& sections = jobs_.sections();
  for (auto section = sections.rbegin(); section != sections.rend(); ++section) {
    if (const std::optional<Priority> raised = raised_priority(*section))
      offer(section->span.task, *raised);
  }
  if (const std::optional<TaskId> check = served_check(); check && !is_passed_over(*check))
    offer(*check, own_priority(*check));
  if (const std::optional<TaskId> task = first_realtime_task()) offer(*task, own_priority(*task));
  if (!best) return std::nullopt;
  const std::optional<TaskId> blocker = blocker_of(*best);
  assert(!blocker || plan_.locking == Locking::inheritance);
  return blocker ? blocker : best;
}

Waits Scheduler::waits(TaskId running) const {
  Waits waits;
  if (jobs_.sections().empty()) return waits;
  const std::optional<ResourceId> ceiling_resource =
      plan_.locking == Locking::ceiling ? jobs_.held(running) : std::nullopt;
  const auto consider = [&](TaskId task) {
    if (task == running) return;
    if (const std::optional<ResourceId> needed = jobs_.needed(task); needed && blocker_of(task)) {
      waits[task] = *needed;
    } else if (ceiling_resource && outranks(task, running)) {
      waits[task] = *ceiling_resource;
    }
  };
  for (const TaskTable::ReadyJob& job : jobs_.table().ready_realtime_jobs()) consider(job.task);
  if (const std::optional<TaskId> check = served_check()) consider(*check);
  return waits;
}

Priority Scheduler::own_priority(TaskId task) const {
  return plan_.is_check(task) ? server_.priority() : plan_.task(task).priority;
}

std::optional<Priority> Scheduler::raised_priority(const Jobs::Section& section) const {
  const TaskId task = section.span.task;
  if (const std::optional<AtomicSections>& atomic = plan_.task(task).atomic)
    return std::max(own_priority(task), atomic->threshold);
  if (!section.resource || plan_.edf || plan_.locking != Locking::ceiling) return std::nullopt;
  return plan_.resources[*section.resource].ceiling;
}

std::optional<TaskId> Scheduler::served_check() const {
  for (const Jobs::Section& section : jobs_.sections()) {
    if (plan_.is_check(section.span.task)) return section.span.task;
  }
  return server_.is_exhausted() ? std::nullopt : jobs_.table().ready_check();
}

std::optional<TaskId> Scheduler::blocker_of(TaskId task) const {
  const std::optional<ResourceId> needed = jobs_.needed(task);
  for (const Jobs::Section& section : jobs_.sections()) {
    if (needed && section.resource == needed) return section.span.task;
  }
  return std::nullopt;
}

bool Scheduler::is_passed_over(TaskId task) const {
  return plan_.locking == Locking::none && blocker_of(task);
}

bool Scheduler::is_above_system_ceiling(TaskId task) const {
  return std::ranges::all_of(jobs_.sections(), [&](const Jobs::Section& section) {
    return !section.resource || plan_.task(task).deadline <
                                    plan_.resources[*section.resource].shortest_deadline.value_or(
                                        end_of_time.since_start());
  });
}

/// Under the stack resource policy there is none if only a check's resource keeps them all back.
std::optional<TaskId> Scheduler::first_realtime_task() const {
  const auto& ready = jobs_.table().ready_realtime_jobs();
  if (ready.empty()) return std::nullopt;
  const bool only_begun = plan_.edf && !is_above_system_ceiling(ready.begin()->task);
  for (const TaskTable::ReadyJob& job : ready) {
    if (only_begun ? jobs_.has_begun(job.task) : !is_passed_over(job.task)) return job.task;
  }
  return std::nullopt;
}

/// By their own priorities or, under EDF, the order of deadlines.
bool Scheduler::outranks(TaskId task, TaskId other) const {
  if (plan_.edf && !plan_.is_check(task) && !plan_.is_check(other))
    return jobs_.table().ready_job(task) < jobs_.table().ready_job(other);
  return own_priority(task) > own_priority(other);
}

}  // namespace vigil::simgrid_engine
