#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "scenarios/results/events.hpp"
#include "sim/servers/budget_levels.hpp"

namespace vigil::native {

/// Hands the engine's events to the observers, joining a job's stretches into slices and waits.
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
    if (const auto open = waits_.extract(end.task)) send_wait(open.mapped());
    for (Observer* observer : observers_) observer->on_job_end(end);
  }
  void wait(const ResourceSpan& stretch) {
    ResourceSpan& open = waits_.try_emplace(stretch.task, stretch).first->second;
    if (open.resource != stretch.resource) send_wait(std::exchange(open, stretch));
    open.end = stretch.end;
  }
  /// After the waits of the stretch that begins `now`: sends those that do not go on in it.
  void close_waits(Instant now) {
    std::erase_if(waits_, [&](const auto& open) {
      if (open.second.end == now) send_wait(open.second);
      return open.second.end == now;
    });
  }

  void budget(Instant now, std::optional<Duration> left, bool running) {
    const std::optional<BudgetLevel> level = levels_.update(now, left, running);
    if (!level) return;
    for (Observer* observer : observers_) observer->on_budget(*level);
  }
  void section(const Slice& section) {
    for (Observer* observer : observers_) observer->on_section(section);
  }
  void hold(const ResourceSpan& hold) {
    for (Observer* observer : observers_) observer->on_hold(hold);
  }
  void escalation(Interval escalated) {
    for (Observer* observer : observers_) observer->on_escalation(escalated);
  }

 private:
  [[nodiscard]] bool is_open(TaskId task, std::int64_t job) const {
    return slice_.start != slice_.end && slice_.task == task && slice_.job == job;
  }
  void send_wait(const ResourceSpan& wait) {
    for (Observer* observer : observers_) observer->on_wait(wait);
  }

  std::vector<Observer*> observers_;
  Slice slice_;                           ///< Not yet sent, unless it is empty.
  std::map<TaskId, ResourceSpan> waits_;  ///< Not yet sent.
  BudgetLevels levels_;
};

}  // namespace vigil::native
