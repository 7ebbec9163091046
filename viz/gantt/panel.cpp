#include "viz/gantt/panel.hpp"

#include <algorithm>
#include <utility>

namespace vigil {

ChartPanel::ChartPanel(const Plan& plan, Interval window, std::vector<Lane> lanes)
    : columns_(window, column_count),
      lanes_(std::move(lanes)),
      lane_of_(plan.task_count()),
      contents_(lanes_.size()),
      load_(columns_, lanes_.size()),
      budget_(columns_, 2 * column_count) {
  for (std::size_t lane = 0; lane < lanes_.size(); ++lane) {
    for (const TaskId task : lanes_[lane].tasks) lane_of_[task] = lane;
  }
  for (TaskId task = 0; task < plan.task_count(); ++task)
    deadlines_.push_back(plan.task(task).deadline);
}

void ChartPanel::on_release(const Release& release) {
  const Instant deadline = release.nominal + deadlines_[release.task];
  const bool released_here = window().contains(release.at);
  const bool due_here = reaches(window(), deadline);
  if (!released_here && !due_here) return;
  LaneContent& content = contents_[lane_of_[release.task]];
  if (++content.release_count > most_releases) return;
  if (released_here) content.releases.push_back(release.at);
  if (due_here) content.deadlines.push_back(deadline);
}

void ChartPanel::on_slice(const Slice& slice) {
  const Interval shown = clipped({slice.start, slice.end}, window());
  if (is_empty(shown)) return;
  const std::size_t lane = lane_of_[slice.task];
  LaneContent& content = contents_[lane];
  load_.add(lane, shown);
  content.executed += shown.length();
  const bool near = shown.start - content.last_slice_start < columns_.width() * 2 - 1_ticks;
  const bool thin = ratio(shown.length(), columns_.width()) < 1.0 / 3;
  if (content.slice_count++ > 0 && near && thin) ++content.crowded_slices;
  content.last_slice_start = shown.start;
  if (content.slices.size() < column_count) content.slices.push_back(shown);
}

void ChartPanel::on_job_end(const JobEnd& end) {
  if (end.at < window().start || end.nominal > window().end) return;
  const std::size_t lane = lane_of_[end.task];
  LaneContent& content = contents_[lane];
  if (end.missed) add_mark(content.misses, end.nominal + deadlines_[end.task]);
  if (end.fate == Fate::shed && !end.missed) add_mark(content.shed, end.at);
  if (lanes_[lane].tasks.size() == 1) add_stretch(content.pending, {end.nominal, end.at});
}

/// In a shared lane, a section comes after those that preempted it, and takes them in.
void ChartPanel::on_section(const Slice& section) {
  std::vector<Interval>& sections = contents_[lane_of_[section.task]].sections;
  Interval whole{section.start, section.end};
  for (; !sections.empty() && sections.back().start >= whole.start; sections.pop_back())
    whole.end = std::max(whole.end, sections.back().end);
  add_stretch(sections, whole);
}

void ChartPanel::on_hold(const ResourceSpan& hold) {
  add_span(contents_[lane_of_[hold.task]].holds, hold);
}

void ChartPanel::on_wait(const ResourceSpan& wait) {
  add_span(contents_[lane_of_[wait.task]].waits, wait);
}

/// Stretches that overlap, or that are too small and near to be told apart, become one.
void ChartPanel::add_stretch(std::vector<Interval>& stretches, Interval stretch) const {
  stretch = clipped(stretch, window());
  if (is_empty(stretch)) return;
  if (!stretches.empty()) {
    Interval& last = stretches.back();
    if (stretch.start < last.end || stretch.start - last.start < columns_.width()) {
      last.end = std::max(last.end, stretch.end);
      return;
    }
  }
  stretches.push_back(stretch);
}

/// A column keeps the longest span of each resource that starts in it, for a few resources.
void ChartPanel::add_span(std::vector<ResourceSpan>& spans, ResourceSpan span) const {
  const Interval shown = clipped({span.start, span.end}, window());
  if (is_empty(shown)) return;
  span.start = shown.start;
  span.end = shown.end;
  const auto column = [this](const ResourceSpan& each) { return columns_.index(each.start); };
  const auto length = [](const ResourceSpan& each) { return each.end - each.start; };
  const auto first = std::ranges::lower_bound(spans, column(span), {}, column);
  const auto end = std::ranges::upper_bound(spans, column(span), {}, column);
  auto rival = std::ranges::find(first, end, span.resource, &ResourceSpan::resource);
  if (rival == end && std::cmp_greater_equal(end - first, chart_style::most_hold_strips))
    rival = std::ranges::min_element(first, end, {}, length);
  if (rival != end) {
    if (length(*rival) >= length(span)) return;
    spans.erase(rival);
  }
  spans.insert(std::ranges::upper_bound(spans, span.start, {}, &ResourceSpan::start), span);
}

void ChartPanel::add_mark(std::vector<Instant>& marks, Instant at) const {
  if (!reaches(window(), at)) return;
  const auto column = [this](Instant t) { return columns_.index(t); };
  const auto place = std::ranges::lower_bound(marks, column(at), {}, column);
  if (place == marks.end() || column(*place) != column(at)) marks.insert(place, at);
}

}  // namespace vigil
