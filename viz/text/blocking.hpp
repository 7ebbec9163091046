#pragma once

#include <vector>

#include "scenarios/results/results.hpp"
#include "viz/text/table.hpp"

namespace vigil {

/// How much blocking each task is charged, and by whom. It has no rows if no section blocks any.
Table blocking_table(const Plan& plan, const Bounds& bounds);

/// A line for each resource that leaves tasks without a bound under `locking: none`.
std::vector<Text> inversion_lines(const Plan& plan, const Bounds& bounds);

/// The longest that each section of a check may be.
std::vector<Text> section_margin_lines(const Plan& plan, const std::vector<SectionMargin>& margins);

}  // namespace vigil
