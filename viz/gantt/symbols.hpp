#pragma once

#include <set>
#include <vector>

#include "viz/svg/drawing.hpp"
#include "viz/svg/legend.hpp"

namespace vigil {

/// Everything that a Gantt chart can show, in the order of its legend.
enum class Symbol {
  realtime_job,
  security_job,
  pending,
  load,
  release,
  deadline,
  miss,
  shed,
  section,
  budget,
  budget_range,
  budget_overrun,
  attack,
  in_place,
  blinded,
  detection,
  escalation,
};

/// A box on the image. A symbol for an instant has no width.
struct Spot {
  double left = 0;
  double right = 0;
  double top = 0;
  double bottom = 0;

  [[nodiscard]] double height() const { return bottom - top; }
  [[nodiscard]] double middle() const { return (top + bottom) / 2; }
};

/// A drawing that knows the chart's symbols, and which of them its legend has to explain.
class ChartDrawing : public Drawing {
 public:
  /// Draws a symbol on each spot. `ink` serves those that take their lane's colour.
  void put(Symbol symbol, const std::vector<Spot>& spots, Ink ink = ink::realtime);
  /// For a symbol whose outline the caller has made: a load or a budget. `edge` is the part of
  /// it to draw as a line, if not all.
  void put_area(Symbol symbol, const Path& area, Ink ink, const Path* edge = nullptr);

  [[nodiscard]] std::vector<LegendEntry> legend() const;

 private:
  std::set<Symbol> used_;
};

}  // namespace vigil
