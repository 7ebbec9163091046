#include "viz/gantt/panel_layout.hpp"

#include <map>

#include "viz/escaping/markup.hpp"

namespace vigil {
namespace {

void add_heading(PanelLayout& layout, std::string_view words) {
  double& bottom = layout.body.area.bottom;
  bottom += layout.headings.empty() ? 16 : chart_style::heading_height;
  layout.headings.push_back({std::string(words), bottom - 8});
}

Row add_row(PanelLayout& layout, std::string label, double height) {
  Spot& body = layout.body.area;
  const Row row{layout.body.window, {body.left, body.right, body.bottom, body.bottom + height}};
  body.bottom += height;
  layout.rows.push_back({row, std::move(label), layout.rows.size() % 2 == 0});
  return row;
}

/// Under the last row.
Row add_strip(PanelLayout& layout) {
  using namespace chart_style;
  Spot& body = layout.body.area;
  const double top = body.bottom;
  body.bottom += resource_strip_height;
  layout.rows.back().strips_height += resource_strip_height;
  return {layout.body.window, {body.left, body.right, top, body.bottom - resource_strip_gap}};
}

/// Deals a lane's resources out in turn to as many strips as it may have.
std::vector<std::vector<ResourceSpan>> holds_by_strip(const std::vector<ResourceSpan>& holds,
                                                      std::size_t most_strips) {
  std::map<ResourceId, std::size_t> strip_of;
  for (const ResourceSpan& hold : holds) strip_of[hold.resource] = 0;
  std::size_t dealt = 0;
  for (auto& [resource, strip] : strip_of) strip = dealt++ % most_strips;
  std::vector<std::vector<ResourceSpan>> strips(std::min(dealt, most_strips));
  for (const ResourceSpan& hold : holds) strips[strip_of[hold.resource]].push_back(hold);
  return strips;
}

void add_lane(PanelLayout& layout, const Lane& lane, const LaneContent& content, double height) {
  const bool shared = lane.tasks.size() > 1;
  LaneRows rows{add_row(layout, lane.label, height)};
  for (std::vector<ResourceSpan>& holds :
       holds_by_strip(content.holds, shared ? chart_style::most_hold_strips : 1))
    rows.strips.push_back({add_strip(layout), ResourceUse::hold, std::move(holds)});
  // Among the jobs of a shared lane, waits would hide those of other tasks.
  if (shared && !content.waits.empty())
    rows.strips.push_back({add_strip(layout), ResourceUse::wait, content.waits});
  layout.lanes.push_back(std::move(rows));
}

void add_lane_rows(PanelLayout& layout, const ChartPanel& panel, bool security) {
  const auto count =
      static_cast<std::size_t>(std::ranges::count(panel.lanes(), security, &Lane::security));
  const auto applies = [count](const chart_style::LaneHeight& rule) {
    return count >= rule.least_lanes;
  };
  const double height = std::ranges::find_if(chart_style::lane_heights, applies)->height.svg;
  for (std::size_t i = 0; i < panel.lanes().size(); ++i) {
    const Lane& lane = panel.lanes()[i];
    if (lane.security == security) add_lane(layout, lane, panel.content(i), height);
  }
}

void add_attack_rows(PanelLayout& layout, std::vector<AttackMark> attacks) {
  const Interval window = layout.body.window;
  std::erase_if(attacks, [&](const AttackMark& attack) {
    return attack.at >= window.end || attack.extent().end < window.start;
  });
  if (attacks.empty()) return;
  add_heading(layout, chart_style::attacks_heading);
  std::vector<AttackMark> crowd;
  if (attacks.size() > chart_style::most_attack_rows) {
    // Those that went unseen longest keep their rows.
    std::ranges::stable_sort(attacks, std::greater{}, [](const AttackMark& attack) {
      return std::pair{!attack.detected_at, attack.unseen.length()};
    });
    crowd.assign(attacks.begin() + chart_style::most_attack_rows - 1, attacks.end());
    attacks.resize(chart_style::most_attack_rows - 1);
  }
  for (const AttackMark& attack : attacks)
    layout.attacks.push_back(
        {add_row(layout, attack.name, chart_style::attack_row_height.svg), {attack}});
  if (crowd.empty()) return;
  const std::string label = grouped(std::ssize(crowd)) + " more";
  layout.attacks.push_back(
      {add_row(layout, label, chart_style::attack_crowd_height), std::move(crowd)});
}

}  // namespace

PanelLayout lay_out_panel(const ChartPanel& panel, const Plan& plan,
                          std::vector<AttackMark> attacks, Spot area) {
  PanelLayout layout{{panel.window(), {area.left, area.right, area.top, area.top}}};
  if (!plan.realtime_order.empty()) add_heading(layout, chart_style::realtime_heading.svg);
  add_lane_rows(layout, panel, false);
  if (!plan.check_order.empty()) add_heading(layout, chart_style::security_heading.svg);
  if (full_budget(plan))
    layout.budget = add_row(layout, budget_label(plan), chart_style::budget_row_height.svg);
  add_lane_rows(layout, panel, true);
  add_attack_rows(layout, std::move(attacks));
  layout.body.area.bottom += 4;
  return layout;
}

}  // namespace vigil
