#pragma once

#include <string>
#include <vector>

#include "viz/text/table.hpp"

namespace vigil {

struct Figure {
  std::string svg;  ///< From `plot_svg`. Unlike every other string of a page, it is markup.
  std::string caption;
};

/// A line under "Repeat this": a command, a seed, a file. The page adds Vigil's version itself.
struct Fact {
  std::string label;
  Text value;
};

/// Laid out as verdict, remarks, figures, tables, and how to repeat it. A `Text` with a `link`
/// becomes a link to that file beside the page.
struct Page {
  std::string kind;  ///< What sort of page it is, such as "Validation".
  std::string title;
  Summary summary;
  std::vector<Figure> figures;
  std::vector<Fact> repeat;
  std::string scenario_yaml;  ///< Shown folded at the end, if there is any.
};

/// One HTML file that opens offline.
std::string page_html(const Page& page);

}  // namespace vigil
