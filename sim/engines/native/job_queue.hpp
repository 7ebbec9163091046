#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "scenarios/model/job_draws.hpp"
#include "sim/engines/instants.hpp"
#include "sim/engines/native/tracer.hpp"
#include "sim/statistics/tally.hpp"

namespace vigil::native {

struct Job {
  std::int64_t number = 0;
  Instant nominal = end_of_time;
  Instant release = end_of_time;
};

/// One task's jobs, and its figures. Any job can be worked out from the one before, so the queue
/// is two cursors, however long it grows.
class JobQueue {
 public:
  /// `plan` must outlive this. There are no jobs until `start`.
  JobQueue(const Scenario& plan, TaskId task);

  void start(Instant offset);
  /// No job follows those released, which must all have ended.
  void stop() { head_ = tail_ = Job{head_.number}; }

  [[nodiscard]] TaskId task() const { return task_; }
  [[nodiscard]] Duration period() const { return period_; }
  /// Whether job `k` is released at exactly `offset + k·period`.
  [[nodiscard]] bool is_periodic() const { return periodic_; }
  [[nodiscard]] bool has_fixed_execution() const { return fixed_execution_; }

  /// The first job that has not ended, released or not.
  [[nodiscard]] const Job& head() const { return head_; }
  [[nodiscard]] Instant head_deadline() const { return saturating_add(head_.nominal, deadline_); }
  [[nodiscard]] Duration head_execution() const {
    return draws_ && !fixed_execution_ ? draws_->execution(head_.number) : wcet_;
  }
  [[nodiscard]] std::int64_t pending() const { return tail_.number - head_.number; }
  [[nodiscard]] Instant next_release() const { return tail_.release; }
  /// The longest response that would change no figure but the counts.
  [[nodiscard]] Duration usual_response() const {
    return std::min(result_.max_response.value_or(Duration{}), deadline_);
  }

  void release(Tracer& tracer) {
    tracer.release({task_, tail_.number, tail_.nominal, tail_.release});
    advance(tail_);
  }
  /// Ends the head job, which has run for `executed`.
  void end(Fate fate, Instant now, Duration executed, Tracer& tracer) {
    const Duration age = now - head_.nominal;
    const bool missed = fate == Fate::finished ? age > deadline_ : age >= deadline_;
    const JobEnd ended{task_, head_.number, head_.nominal, now, fate, missed};
    count_job_end(result_, ended, deadline_);
    result_.executed += executed;
    if (tracer.is_on()) tracer.job_end(ended);
    if (!periodic_ && pending() == 1) {
      head_ = tail_;  // It saves drawing the same job again.
    } else {
      advance(head_);
    }
  }
  /// Counts jobs of a periodic task that came and went untraced, each within `usual_response`.
  /// At most the head was pending before them, and `head_pending` says whether it is now.
  void count_usual_jobs(std::int64_t finished, bool head_pending) {
    const Instant nominal = head_.nominal + period_ * finished;
    const Instant unreleased = saturating_add(nominal, head_pending ? period_ : Duration{});
    head_ = {head_.number + finished, nominal, nominal};
    tail_ = {head_.number + (head_pending ? 1 : 0), unreleased, unreleased};
    result_.completed += finished;
    result_.executed += wcet_ * finished;
  }
  /// Ends the pending jobs, the first of which has run for `executed`, and gives the figures.
  TaskResult close(Instant horizon, Duration executed, Tracer& tracer);

  [[nodiscard]] std::int64_t released() const { return tail_.number; }
  [[nodiscard]] std::int64_t missed() const { return result_.missed; }

 private:
  void advance(Job& job) const {
    if (!periodic_) return advance_irregular(job);
    const Instant nominal = saturating_add(job.nominal, period_);
    job = {job.number + 1, nominal, nominal};
  }
  void advance_irregular(Job& job) const;
  [[nodiscard]] Instant listed_release(std::int64_t number) const;
  [[nodiscard]] Instant delayed(std::int64_t number, Instant nominal) const;

  Job head_;
  Job tail_;  ///< The first job not yet released.
  TaskId task_;
  Duration wcet_;
  Duration period_;
  Duration deadline_;
  bool periodic_ = true;
  bool fixed_execution_ = true;
  const std::vector<Instant>* listed_ = nullptr;
  TaskResult result_;
  std::optional<JobDraws> draws_;  ///< Only if anything varies, since seeding them takes time.
};

}  // namespace vigil::native
