#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/generator/study.hpp"
#include "scenarios/results/sweep_totals.hpp"

namespace vigil {

/// Times are in milliseconds, since the tick may differ from row to row.
using PlanFigures = ByMetric<std::optional<double>>;

struct RowFigures {
  double tightness_bound = 0;
  std::vector<PlanFigures> plans;  ///< By contender.
};

/// The first line of rows.csv. Like the rows, it has no line end.
std::string row_heading(const Study& study);

/// Draws the row's set and plans it with every contender. This is all the work of a sweep.
std::string compute_row(const Study& study, std::int64_t row);

/// The figures of a line from `compute_row`, and how they compare with the baseline's. Summaries
/// come from the text, so that they are the same for rows computed now, earlier or elsewhere.
RowFigures read_row(const Study& study, std::string_view line);

}  // namespace vigil
