#pragma once

#include <optional>
#include <string>
#include <vector>

#include "viz/gantt/rows.hpp"

namespace vigil {

struct Heading {
  std::string words;
  double y = 0;
};

struct LabelledRow {
  Row row;
  std::string label;
  bool striped = false;
  double strips_height = 0;  ///< Of the strips under it, which share its stripe.
};

struct AttackRow {
  Row row;
  std::vector<AttackMark> attacks;  ///< One, or all those that got no row of their own.
};

/// Where the rows of a panel go: real-time lanes, the budget, security lanes, attacks.
struct PanelLayout {
  Row body;
  std::vector<Heading> headings;
  std::vector<LabelledRow> rows;  ///< All of those below.
  std::vector<LaneRows> lanes;
  std::optional<Row> budget;
  std::vector<AttackRow> attacks;
};

/// `area.bottom` is not read: the panel takes the height that it needs.
PanelLayout lay_out_panel(const ChartPanel& panel, const Plan& plan,
                          std::vector<AttackMark> attacks, Spot area);

}  // namespace vigil
