#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "scenarios/results/events.hpp"
#include "sim/engines/simgrid/helper/job_queue.hpp"

namespace vigil::simgrid_engine {

/// The jobs of all tasks, sorted by what the kernel asks: who is ready, and what falls due next.
class TaskTable {
 public:
  explicit TaskTable(const Plan& plan);

  [[nodiscard]] const JobQueue& jobs(TaskId task) const { return queues_[task]; }
  [[nodiscard]] Instant deadline(TaskId task, const QueuedJob& job) const;

  void start(TaskId task, Instant first);
  void stop(TaskId task);
  void release_next(TaskId task);
  void remove_oldest(TaskId task);

  /// Of the highest level with a job pending, the task whose job was released first.
  [[nodiscard]] std::optional<TaskId> ready_realtime_task() const;
  [[nodiscard]] std::optional<TaskId> ready_check() const;
  [[nodiscard]] std::optional<TaskId> due_for_release(Instant now) const;
  [[nodiscard]] std::optional<TaskId> due_for_abortion(Instant now) const;
  [[nodiscard]] Instant next_due() const;

 private:
  using Timers = std::set<std::pair<Instant, TaskId>>;

  template <typename Change>
  void update(TaskId task, Change change);

  const Plan& plan_;
  std::vector<JobQueue> queues_;
  std::vector<TaskId> by_place_;  ///< Real-time tasks, then checks, each by priority.
  std::vector<std::size_t> places_;
  std::set<std::size_t> ready_places_;
  Timers releases_;
  Timers abortions_;
};

}  // namespace vigil::simgrid_engine
