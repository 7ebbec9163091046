#pragma once

#include <compare>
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
  /// A task's oldest pending job. The smaller goes first.
  struct ReadyJob {
    std::size_t place = 0;  ///< A real-time task's level, or a check's place in the server.
    Instant deadline;       ///< Only under EDF.
    Instant release;
    TaskId task = 0;

    auto operator<=>(const ReadyJob&) const = default;
  };

  explicit TaskTable(const Plan& plan);

  [[nodiscard]] const JobQueue& jobs(TaskId task) const { return queues_[task]; }
  [[nodiscard]] Instant deadline(TaskId task, const QueuedJob& job) const;

  void start(TaskId task, Instant first);
  void stop(TaskId task);
  void release_next(TaskId task);
  void remove_oldest(TaskId task);

  [[nodiscard]] ReadyJob ready_job(TaskId task) const;
  [[nodiscard]] const std::set<ReadyJob>& ready_realtime_jobs() const { return ready_realtime_; }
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
  std::vector<std::size_t> places_;
  std::set<ReadyJob> ready_realtime_;
  std::set<ReadyJob> ready_checks_;
  Timers releases_;
  Timers abortions_;
};

}  // namespace vigil::simgrid_engine
