#pragma once

#include <cstdint>
#include <vector>

#include "scenarios/model/plan.hpp"
#include "scenarios/results/events.hpp"
#include "viz/gantt/budget_track.hpp"
#include "viz/report/activity.hpp"

namespace vigil {

/// What is kept of a whole run, however long: its load, its budget, and a few of its jobs.
class RunOverview final : public Observer {
 public:
  RunOverview(const Plan& plan, Duration horizon);

  void on_slice(const Slice& slice) override;
  void on_job_end(const JobEnd& end) override;
  void on_budget(const BudgetLevel& level) override;
  void on_hold(const ResourceSpan& hold) override { count_span(hold); }
  void on_wait(const ResourceSpan& wait) override { count_span(wait); }
  void finish() { budget_.finish(); }

  [[nodiscard]] const Bins& bins() const { return bins_; }
  /// Its rows are TaskIds.
  [[nodiscard]] const LoadProfile& load() const { return load_; }
  [[nodiscard]] const BudgetTrack& budget() const { return budget_; }
  [[nodiscard]] Activity activity() const;

  /// The first hundred jobs to end late, and the first of each task.
  [[nodiscard]] const std::vector<JobEnd>& first_misses() const { return first_misses_; }
  /// Of each task's missed and shed jobs, enough to mark wherever there were any.
  [[nodiscard]] const std::vector<JobEnd>& sampled_losses() const { return sampled_losses_; }
  [[nodiscard]] bool has_all_security_jobs() const { return has_all_security_jobs_; }
  /// Empty unless there were few enough to keep them all.
  [[nodiscard]] const std::vector<JobEnd>& security_jobs() const { return security_jobs_; }

 private:
  struct EventCounts {
    std::int64_t slices = 0;
    std::int64_t jobs = 0;
    std::int64_t budget_levels = 0;
    std::int64_t resource_spans = 0;
  };
  struct TaskLosses {
    bool missed = false;
    Instant next_sample;
  };

  void count_span(const ResourceSpan& span);
  void keep_loss(const JobEnd& end);

  TaskId first_security_task_;
  Bins bins_;
  Bins count_bins_;
  Bins loss_bins_;
  LoadProfile load_;
  BudgetTrack budget_;
  std::vector<EventCounts> counts_;
  std::vector<TaskLosses> losses_;
  std::vector<JobEnd> first_misses_;
  std::vector<JobEnd> sampled_losses_;
  bool has_all_security_jobs_ = true;
  std::vector<JobEnd> security_jobs_;
};

}  // namespace vigil
