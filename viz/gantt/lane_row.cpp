#include <cmath>

#include "viz/gantt/rows.hpp"
#include "viz/text/wording.hpp"

namespace vigil {
namespace {

std::vector<Spot> stretch_spots(const Row& row, const std::vector<Interval>& stretches) {
  std::vector<Spot> spots;
  spots.reserve(stretches.size());
  for (const Interval stretch : stretches) spots.push_back(row.spot(stretch));
  return spots;
}

/// A bar for each run of columns of equal height. The least load still shows.
Path load_bars(const Row& row, const ChartPanel& panel, std::size_t lane) {
  const Bins& columns = panel.columns();
  const auto height = [&](std::size_t column) {
    const double share = panel.load().share(lane, column);
    return share == 0 ? 0 : std::max(1.0, std::round(4 * share * row.area.height()) / 4);
  };
  Path bars;
  for (std::size_t first = 0, end = 0; first < columns.count(); first = end) {
    const double bar = height(first);
    while (end < columns.count() && height(end) == bar) ++end;
    const Spot spot = row.spot({columns.bin(first).start, columns.bin(end - 1).end});
    if (bar > 0) bars.box({spot.left, spot.bottom - bar}, spot.right - spot.left, bar);
  }
  return bars;
}

}  // namespace

std::vector<Spot> spaced_spots(const Row& row, std::vector<Instant> times, double spacing) {
  std::ranges::sort(times);
  std::vector<Spot> spots;
  for (const Instant t : times) {
    if (!reaches(row.window, t)) continue;
    if (spots.empty() || row.x(t) - spots.back().left >= spacing) spots.push_back(row.spot({t, t}));
  }
  return spots;
}

void draw_lane(ChartDrawing& drawing, const LaneRows& rows, const ChartPanel& panel,
               std::size_t lane, const Plan& plan) {
  const Row& row = rows.jobs;
  const LaneContent& content = panel.content(lane);
  const bool security = panel.lanes()[lane].security;
  const Symbol job = security ? Symbol::security_job : Symbol::realtime_job;
  const Ink ink = style_of(job).ink;
  const bool marked =
      panel.lanes()[lane].tasks.size() == 1 && content.release_count <= ChartPanel::most_releases;
  const Row full = row.inset(1.5, 1.5);
  const Row body = content.is_dense()
                       ? full
                       : full.inset(chart_style::lane_headroom.svg * full.area.height(), 0);

  if (marked || !content.is_dense())
    drawing.put(Symbol::pending, stretch_spots(body, content.pending), ink);
  if (panel.lanes()[lane].tasks.size() == 1)
    draw_resource_strip(drawing, {body, ResourceUse::wait, content.waits}, panel, lane, plan);
  for (const ResourceStrip& strip : rows.strips)
    draw_resource_strip(drawing, strip, panel, lane, plan);
  // Arrows go under the boxes, which may be thinner than they are.
  if (marked) {
    drawing.put(Symbol::release, spaced_spots(full, content.releases, 3));
    drawing.put(Symbol::deadline, spaced_spots(full, content.deadlines, 3));
  }
  if (content.is_dense()) {
    drawing.put_area(Symbol::load, load_bars(body, panel, lane), ink);
  } else {
    drawing.put(job, stretch_spots(body, content.slices));
  }
  // Outlines of sections too small to see would only blacken the lane.
  const bool sections_show = !content.is_dense() || content.sections.size() <= 20;
  if (sections_show) drawing.put(Symbol::section, stretch_spots(body, content.sections));

  drawing.put(Symbol::shed, spaced_spots(body, content.shed, 7));
  drawing.put(Symbol::miss, spaced_spots(full, content.misses, chart_style::sign_spacing));
  drawing.text(
      {row.area.right + chart_style::figure_gap, row.area.middle()},
      content.slice_count == 0 ? "0" : percent(ratio(content.executed, row.window.length())),
      {chart_style::figure_font_size, ink::muted});
}

}  // namespace vigil
