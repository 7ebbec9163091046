#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "scenarios/results/events.hpp"
#include "sim/servers/budget.hpp"

namespace vigil::native {

/// Hands the engine's events to the observers, joining a job's stretches into slices.
class Tracer {
 public:
  explicit Tracer(std::vector<Observer*> observers) : observers_(std::move(observers)) {}

  [[nodiscard]] bool is_on() const { return !observers_.empty(); }

  void release(const Release& release) {
    for (Observer* observer : observers_) observer->on_release(release);
  }
  void run(const Slice& stretch) {
    if (is_open(stretch.task, stretch.job) && slice_.end == stretch.start) {
      slice_.end = stretch.end;
      return;
    }
    close_slice();
    slice_ = stretch;
  }
  void close_slice() {
    if (slice_.start == slice_.end) return;
    for (Observer* observer : observers_) observer->on_slice(slice_);
    slice_.start = slice_.end;
  }
  void job_end(const JobEnd& end) {
    if (is_open(end.task, end.job)) close_slice();
    for (Observer* observer : observers_) observer->on_job_end(end);
  }

  void budget(Instant now, const Budget& budget, Duration uncharged, bool running) {
    const auto level = budget.is_limited()
                           ? levels_.update(now, budget.level() - uncharged, running)
                           : levels_.update(now, std::nullopt, running);
    if (level) {
      for (Observer* observer : observers_) observer->on_budget(*level);
    }
  }
  void server_ran_until(Instant end) { server_ran_until_ = end; }
  /// The section ends with the server's latest tick.
  void section(Instant start, TaskId task, std::int64_t job) {
    for (Observer* observer : observers_)
      observer->on_section({start, server_ran_until_, task, job});
  }
  void escalation(Interval escalated) {
    for (Observer* observer : observers_) observer->on_escalation(escalated);
  }

 private:
  [[nodiscard]] bool is_open(TaskId task, std::int64_t job) const {
    return slice_.start != slice_.end && slice_.task == task && slice_.job == job;
  }

  std::vector<Observer*> observers_;
  Slice slice_;  ///< Not yet sent, unless it is empty.
  Instant server_ran_until_;
  BudgetLevels levels_;
};

}  // namespace vigil::native
