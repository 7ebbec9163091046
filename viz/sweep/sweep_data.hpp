#pragma once

#include <string>

#include "scenarios/generator/study.hpp"
#include "scenarios/results/sweep_totals.hpp"

namespace vigil {

/// A line for each point, method and metric.
std::string summary_csv(const Study& study, const SweepTotals& totals);

/// The same figures as one object, which `--json` prints.
std::string summary_json(const Study& study, const SweepTotals& totals);

}  // namespace vigil
