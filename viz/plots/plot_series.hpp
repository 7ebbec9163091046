#pragma once

#include "viz/plots/plot.hpp"
#include "viz/plots/plot_scale.hpp"
#include "viz/svg/drawing.hpp"
#include "viz/svg/legend.hpp"

namespace vigil {

/// Where a plot's values land on the image.
struct PlotFrame {
  PlotScale x;
  PlotScale y;
  double left = 0;
  double right = 0;
  double top = 0;
  double bottom = 0;

  /// A value beyond the range lands on its edge.
  [[nodiscard]] double x_of(double value) const;
  [[nodiscard]] double y_of(double value) const;
};

Ink series_ink(std::size_t index);

/// Series differ in their markers as well as their colours, so that they survive a grey print.
void draw_series(Drawing& drawing, const PlotFrame& frame, const Plot& plot);
LegendEntry series_legend(const Plot& plot, std::size_t index);

}  // namespace vigil
