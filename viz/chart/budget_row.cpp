#include "scenarios/time_format.hpp"
#include "viz/chart/rows.hpp"

namespace vigil {
namespace {

/// A debt can be many budgets deep, so it has a scale of its own below the zero line.
struct BudgetScale {
  Spot area;
  Duration full;
  Duration deepest_debt;

  [[nodiscard]] double zero() const {
    return area.bottom - (deepest_debt > Duration{} ? 0.35 * area.height() : 0);
  }
  [[nodiscard]] double y(Duration left) const {
    if (left < Duration{}) return zero() - (area.bottom - zero()) * ratio(left, deepest_debt);
    return zero() - (zero() - area.top) * ratio(left, full);
  }
};

/// The area between the zero line and the budget, on one side of that line.
Path budget_area(const Row& row, const BudgetScale& scale, const std::vector<BudgetCorner>& corners,
                 bool debt) {
  const auto side = [debt](Duration left) {
    return debt ? std::min(left, Duration{}) : std::max(left, Duration{});
  };
  Path area;
  area.move({row.x(corners.front().at), scale.zero()});
  BudgetCorner last = corners.front();
  for (const BudgetCorner& corner : corners) {
    const bool runs_dry = last.left > Duration{} && corner.left < Duration{} && corner.at > last.at;
    if (runs_dry) area.line({row.x(last.at + last.left), scale.zero()});
    area.line({row.x(corner.at), scale.y(side(corner.left))});
    last = corner;
  }
  return area.line({row.x(last.at), scale.zero()});
}

Path budget_band(const Row& row, const BudgetScale& scale, const ChartPanel& panel) {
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
  Path band;
  if (steps.empty()) return band;
  band.move({steps[0].left, steps[0].bottom});
  for (const Spot& step : steps) band.line({step.left, step.top}).line({step.right, step.top});
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    band.line({step->right, step->bottom}).line({step->left, step->bottom});
  }
  return band;
}

}  // namespace

std::optional<Duration> full_budget(const Scenario& plan) {
  std::optional<Duration> full;
  if (plan.policy() != Policy::background) full = plan.server.budget;
  if (plan.escalation) full = std::max(full.value_or(Duration{}), plan.escalation->budget);
  return plan.security_tasks.empty() ? std::nullopt : full;
}

void draw_budget(ChartDrawing& drawing, const Row& row, const ChartPanel& panel,
                 const Scenario& plan) {
  BudgetScale scale{row.inset(6, 6).area, plan.server.budget.value_or(1_ticks)};
  for (const auto& range : panel.budget().ranges()) {
    if (!range) continue;
    scale.full = std::max(scale.full, range->high);
    scale.deepest_debt = std::max(scale.deepest_debt, Duration{} - range->low);
  }
  const bool in_debt = scale.deepest_debt > Duration{};
  const std::vector<BudgetCorner>& corners = panel.budget().corners();
  if (corners.empty()) {
    drawing.put_area(Symbol::budget_range, budget_band(row, scale, panel), ink::security);
  } else {
    drawing.put_area(Symbol::budget, budget_area(row, scale, corners, false), ink::security);
    if (in_debt) drawing.put_area(Symbol::debt, budget_area(row, scale, corners, true), ink::miss);
  }
  drawing.stroke(Path{}.segment({row.area.left, scale.zero()}, {row.area.right, scale.zero()}),
                 ink::muted, {0.8});

  const TimeFormat time{plan.tick_ns};
  const Font font{11, ink::muted};
  const double x = row.area.right + 8;
  drawing.text({x, scale.area.top}, time.rounded(scale.full), font);
  drawing.text({x, scale.zero()}, "0", font);
  if (in_debt) drawing.text({x, scale.area.bottom}, "−" + time.rounded(scale.deepest_debt), font);
}

}  // namespace vigil
