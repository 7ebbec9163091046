#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "sim/engines/native/job_queue.hpp"
#include "sim/engines/native/run_state.hpp"
#include "sim/engines/native/timers.hpp"

namespace vigil::native {

/// The real-time side of a run: it releases, ends and counts the jobs in the tasks' slots.
class RealtimeTasks {
 public:
  /// The tasks take, by rank, the slots that are not among the server's, which are in order.
  RealtimeTasks(const Scenario& plan, Instant horizon, const std::vector<std::size_t>& server_slots,
                RunState& run);

  /// Releases and aborts that the calendar does not hold.
  [[nodiscard]] Instant next_timer() const { return std::min(releases_.next(), aborts_.next()); }
  [[nodiscard]] Calendar& calendar() { return calendar_; }

  void release_timed(RunState& run) {
    while (releases_.next() == run.now) release_next_timed(run);
  }
  void release_arrivals(RunState& run) {
    while (calendar_.next()->at == run.now) release_next_arrival(run);
  }
  void abort_due(RunState& run) {
    while (aborts_.next() == run.now) abort_next(run);
  }
  /// Whether some tasks share a priority level, so that a slot's place does not decide who runs.
  [[nodiscard]] bool has_equals() const { return has_equals_; }
  /// The slot that runs if this task's is the first that is ready.
  [[nodiscard]] std::size_t first_released_of_level(std::size_t slot) const;
  /// The job in this slot has no work left.
  void finish(std::size_t slot, RunState& run);
  /// At the start of an escalation.
  void shed(RunState& run);

  /// Only in a traced run, where no event is routine.
  [[nodiscard]] const JobQueue& jobs_in(std::size_t slot) const {
    return tasks_[task_in_[slot]].jobs;
  }
  /// Brings every queue up to date with the routine events, for the next three.
  void count_routine_jobs(RunState& run);
  [[nodiscard]] std::int64_t released() const;
  [[nodiscard]] std::int64_t missed() const;
  [[nodiscard]] bool acts_like(const RunState& run, const RealtimeTasks& other,
                               const RunState& other_run) const;
  void close(RunState& run, std::vector<TaskResult>& results);

 private:
  struct Member {
    std::size_t slot = 0;
    std::size_t level = 0;
    Instant alarm;  ///< As last set. The slot's has moved a period on for each routine job.
    bool aborts = false;
    bool sheds = false;
    bool overruns = false;
    bool in_calendar = false;
    JobQueue jobs;
  };

  void release_next_timed(RunState& run);
  void release_next_arrival(RunState& run);
  void abort_next(RunState& run);
  static void count_routine_jobs(Member& task, RunState& run);
  static void end_head(Member& task, Fate fate, RunState& run);
  static void load_head(Member& task, RunState& run);
  static void set_alarm(Member& task, Slot& slot);

  std::vector<Member> tasks_;         ///< By rank.
  std::vector<std::size_t> task_in_;  ///< By slot.
  bool has_equals_ = false;
  Calendar calendar_;
  Timers releases_;
  Timers aborts_;
};

}  // namespace vigil::native
