#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "scenarios/results/events.hpp"
#include "sim/servers/budget_levels.hpp"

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

  void budget(Instant now, std::optional<Duration> left, bool running) {
    const std::optional<BudgetLevel> level = levels_.update(now, left, running);
    if (!level) return;
    for (Observer* observer : observers_) observer->on_budget(*level);
  }
  void section(const Slice& section) {
    for (Observer* observer : observers_) observer->on_section(section);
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
  BudgetLevels levels_;
};

}  // namespace vigil::native
