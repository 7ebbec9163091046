#include "viz/report/run_detail.hpp"

#include <algorithm>
#include <limits>

#include "viz/gantt/bins.hpp"

namespace vigil {

RunDetail::RunDetail(const Plan& plan, std::vector<Interval> windows, std::size_t most_events)
    : windows_(std::move(windows)), events_left_(most_events) {
  for (TaskId task = 0; task < plan.task_count(); ++task)
    tasks_.push_back({plan.task(task).deadline});
}

bool RunDetail::touches(Interval interval) {
  if (gap_.start < interval.start && interval.end < gap_.end) return false;
  const auto next = std::ranges::lower_bound(windows_, interval.start, {}, &Interval::end);
  if (next != windows_.end() && next->start <= interval.end) return true;
  gap_ = {next == windows_.begin() ? Instant{-1} : std::prev(next)->end,
          next == windows_.end() ? Instant{std::numeric_limits<std::int64_t>::max()} : next->start};
  return false;
}

void RunDetail::count_event(Instant now) {
  if (events_left_ == 0 || --events_left_ > 0) return;
  for (Interval& window : windows_) window.end = std::min(window.end, now);
  std::erase_if(windows_, is_empty);
}

void RunDetail::on_release(const Release& release) {
  if (release.at == release.nominal || !touches({release.nominal, release.at})) return;
  delays_[{release.task, release.job}] = release.at - release.nominal;
}

Duration RunDetail::delay(const JobEnd& job) const {
  const auto found = delays_.find({job.task, job.job});
  return found == delays_.end() ? Duration{} : found->second;
}

void RunDetail::on_slice(const Slice& slice) {
  if (!touches({slice.start, slice.end})) return;
  slices_.push_back(slice);
  count_event(slice.end);
}

void RunDetail::on_section(const Slice& section) {
  if (!touches({section.start, section.end})) return;
  sections_.push_back(section);
  count_event(section.end);
}

void RunDetail::add_span(std::vector<ResourceSpan>& spans, const ResourceSpan& span) {
  if (!touches({span.start, span.end})) return;
  spans.push_back(span);
  count_event(span.end);
}

/// A job that merely queues behind another is left out: under overload there is no end to them.
void RunDetail::on_job_end(const JobEnd& end) {
  TaskState& task = tasks_[end.task];
  const Instant first_in_line = std::max(end.nominal, std::exchange(task.last_end, end.at));
  if (!touches({end.nominal, end.at})) return;
  const Instant deadline = end.nominal + task.deadline;
  const bool in_line =
      (first_in_line < end.at || end.fate != Fate::unfinished) && touches({first_in_line, end.at});
  if (in_line || touches({end.nominal, end.nominal}) ||
      (end.missed && touches({deadline, deadline}))) {
    jobs_.push_back(end);
    count_event(end.at);
  }
}

void RunDetail::on_budget(const BudgetLevel& level) {
  if (level_ && touches({level_->at, level.at})) {
    levels_.push_back(*level_);
    count_event(level.at);
  }
  level_ = level;
}

void RunDetail::finish() {
  if (level_) levels_.push_back(*level_);
  level_.reset();
}

}  // namespace vigil
