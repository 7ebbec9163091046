#pragma once

#include <optional>
#include <set>
#include <vector>

#include "viz/gantt/symbol_styles.hpp"
#include "viz/svg/drawing.hpp"
#include "viz/svg/legend.hpp"

namespace vigil {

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
  /// Draws a symbol on each spot. `lane_ink` replaces the symbol's own.
  void put(Symbol symbol, const std::vector<Spot>& spots, std::optional<Ink> lane_ink = {});
  /// For a symbol whose outline the caller has made: a load or a budget. `edge` is the part of
  /// it to draw as a line, if not all.
  void put_area(Symbol symbol, const Path& area, Ink ink, const Path* edge = nullptr);

  [[nodiscard]] std::vector<LegendEntry> legend() const;

 private:
  std::set<Symbol> used_;
};

}  // namespace vigil
