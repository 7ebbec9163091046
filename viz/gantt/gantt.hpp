#pragma once

#include <string>
#include <vector>

#include "scenarios/results/results.hpp"
#include "viz/gantt/panel.hpp"

namespace vigil {

struct CaptionedPanel {
  const ChartPanel* panel;  ///< Finished.
  std::string caption;      ///< Its window is stated after this.
};

/// A Gantt chart for print, of bounded size. Each panel marks the window of the one below it.
std::string gantt_svg(const Results& results, const std::vector<CaptionedPanel>& panels);

}  // namespace vigil
