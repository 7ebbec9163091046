#pragma once

#include <functional>
#include <string>
#include <vector>

#include "viz/svg/drawing.hpp"

namespace vigil {

/// How far a legend's sample reaches to either side of its centre.
inline constexpr double legend_sample_reach = 10;
inline constexpr double legend_row_height = 20;
inline constexpr double legend_entry_gap = 14;

struct LegendEntry {
  std::string label;
  std::function<void(Drawing&, Point centre)> draw_sample;
};

/// Flows the entries into rows, from `corner` down. Returns where the last row ends.
double draw_legend(Drawing& drawing, const std::vector<LegendEntry>& entries, Point corner,
                   double width);

}  // namespace vigil
