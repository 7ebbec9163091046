#include "viz/report/run_overview.hpp"

namespace vigil {
namespace {

constexpr std::size_t most_first_misses = 100;
constexpr std::size_t most_security_jobs = 20'000;

/// As fine as `finest`, unless all tasks together would then need more than `cells` figures.
Bins bins_for(const Plan& plan, Duration horizon, std::int64_t finest, std::int64_t cells) {
  const auto tasks = static_cast<std::int64_t>(plan.task_count());
  return {{Instant{}, Instant{} + horizon}, std::clamp<std::int64_t>(cells / tasks, 1, finest)};
}

}  // namespace

RunOverview::RunOverview(const Plan& plan, Duration horizon)
    : first_security_task_(plan.first_check()),
      bins_(bins_for(plan, horizon, 4096, 400'000)),
      count_bins_(bins_.window(), 16'384),
      loss_bins_(bins_for(plan, horizon, 512, 50'000)),
      load_(bins_, plan.task_count()),
      budget_(bins_, 0),
      counts_(count_bins_.count()),
      losses_(plan.task_count()) {}

void RunOverview::on_slice(const Slice& slice) {
  load_.add(slice.task, {slice.start, slice.end});
  ++counts_[count_bins_.index(slice.start)].slices;
}

void RunOverview::on_job_end(const JobEnd& end) {
  ++counts_[count_bins_.index(end.nominal)].jobs;
  if (end.missed || end.fate == Fate::shed) keep_loss(end);
  if (end.task < first_security_task_ || !has_all_security_jobs_) return;
  security_jobs_.push_back(end);
  if (security_jobs_.size() > most_security_jobs) {
    has_all_security_jobs_ = false;
    security_jobs_.clear();
  }
}

void RunOverview::on_budget(const BudgetLevel& level) {
  budget_.add(level);
  ++counts_[count_bins_.index(level.at)].budget_levels;
}

void RunOverview::count_span(const ResourceSpan& span) {
  ++counts_[count_bins_.index(span.start)].resource_spans;
}

void RunOverview::keep_loss(const JobEnd& end) {
  TaskLosses& losses = losses_[end.task];
  if (end.missed && (!losses.missed || first_misses_.size() < most_first_misses)) {
    first_misses_.push_back(end);
    losses.missed = true;
  }
  if (end.nominal >= losses.next_sample) {
    sampled_losses_.push_back(end);
    losses.next_sample = loss_bins_.bin(loss_bins_.index(end.nominal)).end;
  }
}

/// Jobs that never run, a restless budget, and holds and waits take room too, so they count where
/// they outnumber the slices.
Activity RunOverview::activity() const {
  std::vector<std::int64_t> slices;
  std::vector<std::int64_t> others;
  std::int64_t surplus = 0;
  for (const EventCounts& count : counts_) {
    slices.push_back(count.slices);
    others.push_back(std::max({count.jobs, count.budget_levels / 2, count.resource_spans}));
    surplus += others.back() - slices.back();
  }
  return {count_bins_, surplus > 0 ? others : slices};
}

}  // namespace vigil
