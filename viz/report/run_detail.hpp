#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "scenarios/model/plan.hpp"
#include "scenarios/results/events.hpp"

namespace vigil {

/// Every event of a run that bears on some windows of it.
class RunDetail final : public Observer {
 public:
  /// The windows are in order and apart. Should they hold more than `most_events`, the one where
  /// that happens is cut short and those after it are dropped.
  RunDetail(const Plan& plan, std::vector<Interval> windows, std::size_t most_events);

  void on_release(const Release& release) override;
  void on_slice(const Slice& slice) override;
  void on_job_end(const JobEnd& end) override;
  void on_budget(const BudgetLevel& level) override;
  void on_section(const Slice& section) override;
  void on_hold(const ResourceSpan& hold) override { add_span(holds_, hold); }
  void on_wait(const ResourceSpan& wait) override { add_span(waits_, wait); }
  void finish();

  [[nodiscard]] const std::vector<Interval>& windows() const { return windows_; }
  /// Whole, also where they reach out of a window.
  [[nodiscard]] const std::vector<Slice>& slices() const { return slices_; }
  [[nodiscard]] const std::vector<Slice>& sections() const { return sections_; }
  [[nodiscard]] const std::vector<ResourceSpan>& holds() const { return holds_; }
  [[nodiscard]] const std::vector<ResourceSpan>& waits() const { return waits_; }
  [[nodiscard]] const std::vector<JobEnd>& jobs() const { return jobs_; }
  [[nodiscard]] const std::vector<BudgetLevel>& budget_levels() const { return levels_; }
  /// The job's jitter; zero if it was released away from the windows.
  [[nodiscard]] Duration delay(const JobEnd& job) const;

 private:
  struct TaskState {
    Duration deadline;
    Instant last_end;
  };

  /// Whether `interval`, ends included, meets a window.
  bool touches(Interval interval);
  void count_event(Instant now);
  void add_span(std::vector<ResourceSpan>& spans, const ResourceSpan& span);

  std::vector<Interval> windows_;
  Interval gap_;  ///< The last gap between windows that an event fell into, as most will.
  std::size_t events_left_;
  std::vector<TaskState> tasks_;
  std::vector<Slice> slices_;
  std::vector<Slice> sections_;
  std::vector<ResourceSpan> holds_;
  std::vector<ResourceSpan> waits_;
  std::vector<JobEnd> jobs_;
  std::vector<BudgetLevel> levels_;
  std::optional<BudgetLevel> level_;
  std::map<std::pair<TaskId, std::int64_t>, Duration> delays_;
};

}  // namespace vigil
