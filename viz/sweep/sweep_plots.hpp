#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/generator/study.hpp"
#include "scenarios/results/sweep_totals.hpp"

namespace vigil {

/// One method's figures for a plot or a table, by point.
struct SweepCurve {
  std::string name;
  std::vector<std::optional<Estimate>> estimates;
};

/// Those of the plot's methods that have a figure, and beside tightness its bound.
std::vector<SweepCurve> curves_of(const Study& study, const SweepTotals& totals,
                                  const StudyPlot& plot);

/// Such as "Mean tightness".
std::string metric_title(const Study& study, const StudyPlot& plot);

/// Such as "Real-time load".
std::string axis_title(const GridAxis& axis);

struct SweepPlot {
  std::string file_name;
  std::string svg;
  std::string caption;
};

/// Each of the study's plots along the first axis, once for each combination of the other axes.
std::vector<SweepPlot> sweep_plots(const Study& study, const SweepTotals& totals);

}  // namespace vigil
