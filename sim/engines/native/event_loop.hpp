#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "sim/detection/detector.hpp"
#include "sim/engines/native/accelerator/accelerator.hpp"
#include "sim/engines/native/live_task.hpp"
#include "sim/engines/native/ready_jobs.hpp"
#include "sim/engines/native/ready_set.hpp"
#include "sim/engines/native/sections.hpp"
#include "sim/engines/native/timers.hpp"
#include "sim/engines/run_request.hpp"
#include "sim/servers/server.hpp"

namespace vigil::native {

/// The native engine.
EngineResult run_native(const Plan& plan, const RunRequest& request);

/// The rules of docs/theory/model.md, applied at each instant at which something happens.
///
/// Between steps it is paused after the finishes and aborts of an instant. A copy carries on by
/// itself, so a what-if can branch off without repeating the past.
class EventLoop {
 public:
  /// `plan` must outlive this.
  EventLoop(const Plan& plan, const RunRequest& request);

  [[nodiscard]] Instant now() const { return now_; }
  [[nodiscard]] Detector& detector() { return detector_; }

  /// Moves on to the next event, or to `until` if that is sooner. `until` must be after `now` and
  /// not after the horizon.
  void step(Instant until);
  void run_until(Instant until);
  /// At the horizon, once.
  EngineResult close();

  JobCounts counts();
  /// Whether two runs of one request, paused at one instant before the horizon, have the same
  /// schedule from there on. No overrun that only one of them has may be in place or still to come.
  bool rejoins(EventLoop& other);

 private:
  /// The job to run and the priority at which it runs. There is no task if the processor is idle.
  struct Dispatch {
    LiveTask* task = nullptr;
    Priority priority;
  };

  void open_instant();
  void change_mode();
  void escalate();
  void end_escalation();
  void release(LiveTask& task);

  Dispatch choose_job();
  Dispatch choose_with_locks(LiveTask* check, LiveTask* task);
  Dispatch with_raised_priorities(Dispatch chosen);
  LiveTask* eligible_check();
  [[nodiscard]] Dispatch higher_of(LiveTask* check, LiveTask* task) const;
  [[nodiscard]] Priority own_priority(const LiveTask& task) const;
  [[nodiscard]] std::optional<ResourceId> awaited(const LiveTask& task,
                                                  const LiveTask& running) const;

  [[nodiscard]] Instant next_event() const;
  [[nodiscard]] Duration work_until_event(const LiveTask& task) const;
  void run(Dispatch dispatch, Instant until);
  void advance(LiveTask& task, Duration ran);
  void trace(const LiveTask* running, Instant end);

  void begin_oldest_job(LiveTask& task);
  void end_oldest_job(LiveTask& task, Fate fate);
  void abort_late_jobs();
  void shed_jobs(LiveTask& task);

  LiveTask* task_at(std::size_t place) { return place < tasks_.size() ? &tasks_[place] : nullptr; }
  [[nodiscard]] bool is_check_pending() const { return ready_checks_.first() < tasks_.size(); }
  [[nodiscard]] bool may_escalate() const;

  const Plan* plan_;
  Instant horizon_;
  Instant now_;
  std::optional<Accelerator> accelerator_;
  /// The tasks that the accelerator does not take: the checks, then the real-time tasks, each kind
  /// from the highest priority down.
  std::vector<LiveTask> tasks_;
  ReadySet ready_checks_;
  ReadyJobs ready_realtime_;
  Timers releases_;
  Timers aborts_;
  std::optional<RunningServer> server_;  ///< Absent if it would have nothing to do or to show.
  Sections sections_;
  std::optional<Interval> escalation_;  ///< Once its start is known.
  bool escalated_ = false;
  Detector detector_;
  Tracer tracer_;
};

}  // namespace vigil::native
