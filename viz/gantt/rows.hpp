#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "viz/gantt/attack_marks.hpp"
#include "viz/gantt/panel.hpp"
#include "viz/gantt/resource_use.hpp"
#include "viz/gantt/symbols.hpp"

namespace vigil {

/// A horizontal band of a panel, with its label to the left and a figure to the right.
struct Row {
  Interval window;
  Spot area;

  /// A time outside the window lands on its edge.
  [[nodiscard]] double x(Instant t) const {
    const Duration into = std::clamp(t, window.start, window.end) - window.start;
    return area.left + (area.right - area.left) * ratio(into, window.length());
  }
  [[nodiscard]] Spot spot(Interval interval) const {
    return {x(interval.start), x(interval.end), area.top, area.bottom};
  }
  [[nodiscard]] Row inset(double above, double below) const {
    return {window, {area.left, area.right, area.top + above, area.bottom - below}};
  }
};

/// Holds or waits, in order of start, and where they go.
struct ResourceStrip {
  Row row;
  ResourceUse use = ResourceUse::hold;
  std::vector<ResourceSpan> spans;
};

struct LaneRows {
  Row jobs;
  std::vector<ResourceStrip> strips;  ///< Under the jobs. A task alone has its waits among those.
};

void draw_lane(ChartDrawing& drawing, const LaneRows& rows, const ChartPanel& panel,
               std::size_t lane, const Plan& plan);
/// A bar for each span, labelled where there is room.
void draw_resource_strip(ChartDrawing& drawing, const ResourceStrip& strip, const ChartPanel& panel,
                         std::size_t lane, const Plan& plan);

/// The greatest budget that the plan's server can hold. Absent if it never has one.
std::optional<Duration> full_budget(const Plan& plan);
/// A server in the background has a budget only while it is escalated.
std::string budget_label(const Plan& plan);
void draw_budget(ChartDrawing& drawing, const Row& row, const ChartPanel& panel, const Plan& plan);

/// `detector_y` is the foot of the lane of the check that reported the attack.
void draw_attack(ChartDrawing& drawing, const Row& row, const AttackMark& attack,
                 std::optional<double> detector_y);
/// Any number of attacks in one row, thinned to what can be told apart.
void draw_attack_crowd(ChartDrawing& drawing, const Row& row,
                       const std::vector<AttackMark>& attacks);

/// Spots for times in any order, leaving out each that would touch the one before.
std::vector<Spot> spaced_spots(const Row& row, std::vector<Instant> times, double spacing);

}  // namespace vigil
