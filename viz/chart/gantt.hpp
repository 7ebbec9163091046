#pragma once

#include <string>
#include <vector>

#include "viz/chart/panel.hpp"
#include "viz/findings.hpp"

namespace vigil {

struct CaptionedPanel {
  const ChartPanel* panel;  ///< Finished.
  std::string caption;      ///< Its window is stated after this.
};

/// A Gantt chart for print, of bounded size. Each panel marks the window of the one below it.
std::string gantt_svg(const Findings& findings, const std::vector<CaptionedPanel>& panels);

}  // namespace vigil
