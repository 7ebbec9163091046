#include "scenarios/text/time_format.hpp"
#include "viz/gantt/rows.hpp"

namespace vigil {
namespace {

/// A budget overrun can be many times the budget, so it has its own scale below the zero line.
struct BudgetScale {
  Spot area;
  Duration full;
  Duration largest_budget_overrun;

  [[nodiscard]] double zero() const {
    return area.bottom - (largest_budget_overrun > Duration{}
                              ? chart_style::budget_overrun_share * area.height()
                              : 0);
  }
  [[nodiscard]] double y(Duration left) const {
    if (left < Duration{})
      return zero() - (area.bottom - zero()) * ratio(left, largest_budget_overrun);
    return zero() - (zero() - area.top) * ratio(left, full);
  }
};

/// The budget's course on one side of the zero line, and the area between the two.
void draw_budget_side(ChartDrawing& drawing, const Row& row, const BudgetScale& scale,
                      const std::vector<BudgetCorner>& corners, bool below_zero) {
  const auto point = [&](Instant at, Duration left) {
    return Point{row.x(at),
                 scale.y(below_zero ? std::min(left, Duration{}) : std::max(left, Duration{}))};
  };
  BudgetCorner last = corners.front();
  Path course;
  course.move(point(last.at, last.left));
  for (const BudgetCorner& corner : corners) {
    const bool runs_dry = last.left > Duration{} && corner.left < Duration{} && corner.at > last.at;
    if (runs_dry) course.line(point(last.at + last.left, {}));
    course.line(point(corner.at, corner.left));
    last = corner;
  }
  Path area = course;
  area.line(point(last.at, {})).line(point(corners.front().at, {}));
  const Symbol symbol = below_zero ? Symbol::budget_overrun : Symbol::budget;
  drawing.put_area(symbol, area, style_of(symbol).ink, &course);
}

/// The range of the budget in each column, with equal neighbours joined.
std::vector<Spot> budget_steps(const Row& row, const BudgetScale& scale, const ChartPanel& panel) {
  std::vector<Spot> steps;
  const auto& ranges = panel.budget().ranges();
  for (std::size_t column = 0; column < ranges.size(); ++column) {
    if (!ranges[column]) continue;
    const Spot spot = row.spot(panel.columns().bin(column));
    const Spot step{spot.left, spot.right, scale.y(ranges[column]->high),
                    scale.y(ranges[column]->low)};
    if (!steps.empty() && steps.back().top == step.top && steps.back().bottom == step.bottom) {
      steps.back().right = step.right;
    } else {
      steps.push_back(step);
    }
  }
  return steps;
}

/// The outline of the steps, once `reshape` has changed each.
template <typename Reshape>
Path band_of(std::vector<Spot> steps, Reshape reshape) {
  std::ranges::for_each(steps, reshape);
  Path band;
  band.move({steps[0].left, steps[0].bottom});
  for (const Spot& step : steps) band.line({step.left, step.top}).line({step.right, step.top});
  std::ranges::reverse(steps);
  for (const Spot& step : steps)
    band.line({step.right, step.bottom}).line({step.left, step.bottom});
  return band;
}

void draw_budget_range(ChartDrawing& drawing, const std::vector<Spot>& steps,
                       const BudgetScale& scale) {
  if (steps.empty()) return;
  const auto side = [&](double top, double bottom) {
    return band_of(steps, [=](Spot& step) {
      step.top = std::clamp(step.top, top, bottom);
      step.bottom = std::clamp(step.bottom, top, bottom);
    });
  };
  const double zero = scale.zero();
  const auto below_range = [zero](Spot& step) {
    step = {step.left, step.right, std::min(step.bottom, zero), zero};
  };
  const SymbolStyle& left = style_of(Symbol::budget);
  drawing.fill(band_of(steps, below_range), left.ink, left.opacity.svg);
  drawing.put_area(Symbol::budget_range, side(scale.area.top, zero),
                   style_of(Symbol::budget_range).ink);
  if (scale.largest_budget_overrun > Duration{})
    drawing.put_area(Symbol::budget_overrun, side(zero, scale.area.bottom),
                     style_of(Symbol::budget_overrun).ink);
}

}  // namespace

std::optional<Duration> full_budget(const Plan& plan) {
  std::optional<Duration> full;
  if (plan.server.policy != Policy::background) full = plan.server.budget;
  if (plan.escalation) full = std::max(full.value_or(Duration{}), plan.escalation->server.budget);
  return plan.check_order.empty() ? std::nullopt : full;
}

std::string budget_label(const Plan& plan) {
  return plan.server.policy == Policy::background ? "escalated budget" : "server budget";
}

void draw_budget(ChartDrawing& drawing, const Row& row, const ChartPanel& panel, const Plan& plan) {
  BudgetScale scale{row.inset(6, 6).area, std::max(plan.server.budget, 1_ticks)};
  for (const auto& range : panel.budget().ranges()) {
    if (!range) continue;
    scale.full = std::max(scale.full, range->high);
    scale.largest_budget_overrun = std::max(scale.largest_budget_overrun, Duration{} - range->low);
  }
  const bool budget_overran = scale.largest_budget_overrun > Duration{};
  const std::vector<BudgetCorner>& corners = panel.budget().corners();
  if (corners.empty()) {
    draw_budget_range(drawing, budget_steps(row, scale, panel), scale);
  } else {
    draw_budget_side(drawing, row, scale, corners, false);
    if (budget_overran) draw_budget_side(drawing, row, scale, corners, true);
  }
  drawing.stroke(Path{}.segment({row.area.left, scale.zero()}, {row.area.right, scale.zero()}),
                 ink::muted, {0.8});

  const TimeFormat time{plan.tick_ns};
  const Font font{chart_style::figure_font_size, ink::muted};
  const double x = row.area.right + chart_style::figure_gap;
  drawing.text({x, scale.area.top}, time.rounded(scale.full), font);
  drawing.text({x, scale.zero()}, "0", font);
  if (budget_overran)
    drawing.text({x, scale.area.bottom}, "−" + time.rounded(scale.largest_budget_overrun), font);
}

}  // namespace vigil
