#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/generator/study.hpp"

namespace vigil {

/// One value for each Metric.
template <typename Value>
struct ByMetric : std::array<Value, static_cast<std::size_t>(Metric::latency_ratio) + 1> {
  Value& of(Metric metric) { return (*this)[static_cast<std::size_t>(metric)]; }
  [[nodiscard]] const Value& of(Metric metric) const {
    return (*this)[static_cast<std::size_t>(metric)];
  }
};

/// Times are in milliseconds, since the tick may differ from row to row.
using PlanFigures = ByMetric<std::optional<double>>;

struct RowFigures {
  double tightness_bound = 0;
  std::vector<PlanFigures> plans;  ///< By contender.
};

[[nodiscard]] bool is_time(Metric metric);
/// The metric's keyword, and its unit if it has one.
std::string column_name(Metric metric);
/// Those that the study measures, in order.
std::vector<Metric> metrics_of(const Study& study);

/// The first line of rows.csv. Like the rows, it has no line end.
std::string row_heading(const Study& study);

/// Draws the row's set and plans it with every contender. This is all the work of a sweep.
std::string compute_row(const Study& study, std::int64_t row);

/// The figures of a line from `compute_row`, and how they compare with the baseline's. Summaries
/// come from the text, so that they are the same for rows computed now, earlier or elsewhere.
RowFigures read_row(const Study& study, std::string_view line);

}  // namespace vigil
