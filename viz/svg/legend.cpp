#include "viz/svg/legend.hpp"

#include "viz/escaping/markup.hpp"

namespace vigil {

double draw_legend(Drawing& drawing, const std::vector<LegendEntry>& entries, Point corner,
                   double width) {
  constexpr double indent = 2 * legend_sample_reach + 5;
  constexpr Font font;
  if (entries.empty()) return corner.y;
  drawing.begin_group("legend");
  Point at{corner.x, corner.y + legend_row_height / 2};
  for (const LegendEntry& entry : entries) {
    const std::string label = fitted(entry.label, font.size, width - indent);
    const double needed = indent + text_width(label, font.size);
    if (at.x > corner.x && at.x + needed > corner.x + width)
      at = {corner.x, at.y + legend_row_height};
    entry.draw_sample(drawing, {at.x + legend_sample_reach, at.y});
    drawing.text({at.x + indent, at.y}, label, font);
    at.x += needed + legend_entry_gap;
  }
  drawing.end_group();
  return at.y + legend_row_height / 2;
}

}  // namespace vigil
