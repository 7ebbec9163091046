#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/results/events.hpp"
#include "viz/gantt/bins.hpp"
#include "viz/gantt/budget_track.hpp"
#include "viz/gantt/chart_style.hpp"
#include "viz/gantt/lanes.hpp"

namespace vigil {

/// What a lane has to show. No list grows much longer than the panel has columns.
struct LaneContent {
  Duration executed;
  std::size_t slice_count = 0;
  std::size_t crowded_slices = 0;  ///< Thinner than a box can be, and near the one before.
  Instant last_slice_start;
  std::vector<Interval> slices;
  std::size_t release_count = 0;
  std::vector<Instant> releases;
  std::vector<Instant> deadlines;
  std::vector<Interval> pending;
  std::vector<Interval> sections;
  std::vector<ResourceSpan> holds;  ///< Cut to the window, and in order of start.
  std::vector<ResourceSpan> waits;  ///< Likewise.
  std::vector<Instant> misses;      ///< The deadlines missed, in order and at most one a column.
  std::vector<Instant> shed;

  /// Whether to draw its load rather than its slices.
  [[nodiscard]] bool is_dense() const {
    return slices.size() < slice_count ||
           (crowded_slices >= chart_style::least_crowded_slices &&
            chart_style::crowded_one_in * crowded_slices > slice_count);
  }
};

/// Gathers one time window of a Gantt chart from a run, in flat memory.
class ChartPanel final : public Observer {
 public:
  /// About two pixels each.
  static constexpr std::size_t column_count = 380;
  /// More releases than this in a lane would be a blur, so none is marked.
  static constexpr std::size_t most_releases = 90;

  ChartPanel(const Plan& plan, Interval window, std::vector<Lane> lanes);

  void on_release(const Release& release) override;
  void on_slice(const Slice& slice) override;
  void on_job_end(const JobEnd& end) override;
  void on_budget(const BudgetLevel& level) override { budget_.add(level); }
  void on_section(const Slice& section) override;
  void on_hold(const ResourceSpan& hold) override;
  void on_wait(const ResourceSpan& wait) override;
  void finish() { budget_.finish(); }

  [[nodiscard]] Interval window() const { return columns_.window(); }
  [[nodiscard]] const Bins& columns() const { return columns_; }
  [[nodiscard]] const std::vector<Lane>& lanes() const { return lanes_; }
  [[nodiscard]] std::size_t lane_of(TaskId task) const { return lane_of_[task]; }
  [[nodiscard]] const LaneContent& content(std::size_t lane) const { return contents_[lane]; }
  [[nodiscard]] const LoadProfile& load() const { return load_; }
  [[nodiscard]] const BudgetTrack& budget() const { return budget_; }

 private:
  void add_stretch(std::vector<Interval>& stretches, Interval stretch) const;
  void add_span(std::vector<ResourceSpan>& spans, ResourceSpan span) const;
  void add_mark(std::vector<Instant>& marks, Instant at) const;

  Bins columns_;
  std::vector<Lane> lanes_;
  std::vector<std::size_t> lane_of_;
  std::vector<Duration> deadlines_;
  std::vector<LaneContent> contents_;
  LoadProfile load_;
  BudgetTrack budget_;
};

}  // namespace vigil
