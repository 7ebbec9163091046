#pragma once

#include <optional>

#include "sim/engines/simgrid/helper/jobs.hpp"
#include "sim/servers/server.hpp"

namespace vigil::simgrid_engine {

/// Says who runs and who waits, as things stand. A task stands for its oldest pending job.
class Scheduler {
 public:
  /// All three must outlive this.
  Scheduler(const Plan& plan, const Jobs& jobs, const RunningServer& server)
      : plan_(plan), jobs_(jobs), server_(server) {}

  /// Absent if the processor is idle.
  [[nodiscard]] std::optional<TaskId> pick() const;
  [[nodiscard]] Waits waits(TaskId running) const;

 private:
  [[nodiscard]] Priority own_priority(TaskId task) const;
  [[nodiscard]] std::optional<Priority> raised_priority(const Jobs::Section& section) const;
  /// The check that the server would run, if it is eligible.
  [[nodiscard]] std::optional<TaskId> served_check() const;
  /// The job that holds the resource which this one needs for its next tick.
  [[nodiscard]] std::optional<TaskId> blocker_of(TaskId task) const;
  [[nodiscard]] bool is_passed_over(TaskId task) const;
  [[nodiscard]] bool is_above_system_ceiling(TaskId task) const;
  [[nodiscard]] std::optional<TaskId> first_realtime_task() const;
  [[nodiscard]] bool outranks(TaskId task, TaskId other) const;

  const Plan& plan_;
  const Jobs& jobs_;
  const RunningServer& server_;
};

}  // namespace vigil::simgrid_engine
