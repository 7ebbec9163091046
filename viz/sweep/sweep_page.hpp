#pragma once

#include <string>
#include <vector>

#include "viz/sweep/sweep_plots.hpp"
#include "viz/text/table.hpp"

namespace vigil {

/// Shell words that name the study again, once its text is saved as study.yaml.
std::string study_arguments(const Study& study);

/// The verdict, and a table for each of the study's plots.
Summary sweep_summary(const Study& study, const SweepTotals& totals);

/// It names no path, so it is the same wherever and in however many shards the sweep ran.
std::string sweep_page(const Study& study, const SweepTotals& totals,
                       const std::vector<SweepPlot>& plots);

}  // namespace vigil
