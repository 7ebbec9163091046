#pragma once

#include <optional>
#include <vector>

#include "scenarios/results/comparison.hpp"
#include "scenarios/results/validation.hpp"
#include "viz/report/page.hpp"

namespace vigil {

/// The variants' latency distributions overlaid: for each sampled attack, then for each check.
std::vector<Figure> comparison_figures(const Comparison& comparison);

/// The checks' latency bounds against `optimize.margin`, if that is what the variants differ in.
std::optional<Figure> margin_figure(const Comparison& comparison);
/// How near the search came to each bound.
std::vector<Figure> validation_figures(const Validation& validation);

}  // namespace vigil
