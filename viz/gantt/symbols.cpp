#include "viz/gantt/symbols.hpp"

#include <algorithm>
#include <array>

namespace vigil {
namespace {

struct SymbolName {
  std::string_view group;  ///< The class of its SVG group, for whoever restyles a chart.
  std::string_view label;
};

SymbolName name_of(Symbol symbol) {
  constexpr std::array<SymbolName, 17> names{{
      {"realtime-job", "real-time job"},
      {"security-job", "security job"},
      {"pending", "waiting"},
      {"load", "load (height is share of processor)"},
      {"release", "release"},
      {"deadline", "deadline"},
      {"miss", "missed deadline"},
      {"shed", "shed job"},
      {"section", "atomic section"},
      {"budget", "budget left"},
      {"budget-range", "range of the budget"},
      {"budget-overrun", "budget overrun"},
      {"attack", "attack"},
      {"in-place", "attack in place"},
      {"blinded", "check blinded"},
      {"detection", "detection"},
      {"escalation", "escalation"},
  }};
  return names.at(static_cast<std::size_t>(symbol));
}

/// Nothing that happened may vanish, however short it was.
constexpr double least_box_width = 0.7;

Path boxes(const std::vector<Spot>& spots) {
  Path path;
  for (const Spot& spot : spots) {
    path.box({spot.left, spot.top}, std::max(spot.right - spot.left, least_box_width),
             spot.height());
  }
  return path;
}

/// `shape` adds an outline of some radius around the middle of each spot's left edge.
Path signs(const std::vector<Spot>& spots, Path& (Path::*shape)(Point, double), double radius) {
  Path path;
  for (const Spot& spot : spots) (path.*shape)({spot.left, spot.middle()}, radius);
  return path;
}

void draw_arrows(Drawing& drawing, const std::vector<Spot>& spots, bool up) {
  Path shafts;
  Path heads;
  for (const Spot& spot : spots) {
    const double head = std::min(4.5, spot.height() / 3.5);
    shafts.segment({spot.left, spot.top + 1}, {spot.left, spot.bottom - (up ? 0 : 1)});
    heads.triangle({spot.left, up ? spot.top : spot.bottom}, up ? head : -head, head / 2);
  }
  drawing.stroke(shafts, ink::muted, {0.6});
  drawing.fill(heads, ink::muted);
}

void draw_symbol(Drawing& drawing, Symbol symbol, const std::vector<Spot>& spots, Ink ink) {
  switch (symbol) {
    case Symbol::release:
    case Symbol::deadline:
      return draw_arrows(drawing, spots, symbol == Symbol::release);
    case Symbol::miss:
      drawing.stroke(signs(spots, &Path::cross, 4.5), ink::paper, {4.5});
      return drawing.stroke(signs(spots, &Path::cross, 4), ink::miss, {2.2});
    case Symbol::shed:
      drawing.fill(signs(spots, &Path::circle, 3), ink::paper);
      return drawing.stroke(signs(spots, &Path::circle, 3), ink::muted, {1.3});
    case Symbol::attack:
      return drawing.fill(signs(spots, &Path::diamond, 6), ink::attack);
    case Symbol::detection:
      drawing.fill(signs(spots, &Path::circle, 4), ink::paper);
      drawing.stroke(signs(spots, &Path::circle, 4), ink::attack, {1.5});
      return drawing.fill(signs(spots, &Path::circle, 1.8), ink::attack);
    case Symbol::section:
      return drawing.stroke(boxes(spots), ink::text, {1.2});
    case Symbol::in_place:
      return drawing.fill(boxes(spots), ink::attack, 0.3);
    case Symbol::blinded:
      drawing.fill(boxes(spots), ink::attack, 0.1);
      return drawing.stroke(boxes(spots), ink::attack, {1, "2 2"});
    case Symbol::escalation:
      return drawing.fill(boxes(spots), ink::escalation, 0.2);
    default:
      return drawing.fill(boxes(spots), ink, symbol == Symbol::pending ? 0.2 : 1);
  }
}

void draw_area(Drawing& drawing, Symbol symbol, const Path& area, Ink ink,
               const Path* edge = nullptr) {
  drawing.fill(area, ink, symbol == Symbol::load ? 0.8 : symbol == Symbol::budget ? 0.15 : 0.35);
  if (symbol != Symbol::load)
    drawing.stroke(edge != nullptr ? *edge : area, ink, {symbol == Symbol::budget_range ? 0.6 : 1});
}

void draw_sample(Drawing& drawing, Symbol symbol, Point at) {
  const auto [x, y] = at;
  Path area;
  if (symbol == Symbol::load) {
    area.box({x - 9, y + 1}, 6, 5).box({x - 3, y - 6}, 6, 12).box({x + 3, y - 2}, 6, 8);
    return draw_area(drawing, symbol, area, ink::realtime);
  }
  if (symbol == Symbol::budget_range)
    return draw_area(drawing, symbol, area.box({x - 9, y - 5}, 18, 10), ink::security);
  if (symbol == Symbol::budget || symbol == Symbol::budget_overrun) {
    area.move({x - 9, y - 5}).line({x + 9, y + 5});
    area.line(symbol == Symbol::budget_overrun ? Point{x + 9, y - 5} : Point{x - 9, y + 5}).close();
    return draw_area(drawing, symbol, area,
                     symbol == Symbol::budget_overrun ? ink::miss : ink::security);
  }
  const bool arrow = symbol == Symbol::release || symbol == Symbol::deadline;
  const bool instant = arrow || symbol == Symbol::miss || symbol == Symbol::shed ||
                       symbol == Symbol::attack || symbol == Symbol::detection;
  const double reach = arrow ? 7.5 : 5;
  draw_symbol(drawing, symbol, {{instant ? x + 3 : x - 9, x + 9, y - reach, y + reach}},
              symbol == Symbol::security_job ? ink::security : ink::realtime);
}

}  // namespace

void ChartDrawing::put(Symbol symbol, const std::vector<Spot>& spots, Ink ink) {
  if (spots.empty()) return;
  used_.insert(symbol);
  begin_group(name_of(symbol).group);
  draw_symbol(*this, symbol, spots, ink);
  end_group();
}

void ChartDrawing::put_area(Symbol symbol, const Path& area, Ink ink, const Path* edge) {
  if (area.data().empty()) return;
  used_.insert(symbol);
  begin_group(name_of(symbol).group);
  draw_area(*this, symbol, area, ink, edge);
  end_group();
}

std::vector<LegendEntry> ChartDrawing::legend() const {
  std::vector<LegendEntry> entries;
  entries.reserve(used_.size());
  for (const Symbol symbol : used_) {
    entries.push_back({std::string(name_of(symbol).label),
                       [symbol](Drawing& drawing, Point at) { draw_sample(drawing, symbol, at); }});
  }
  return entries;
}

}  // namespace vigil
