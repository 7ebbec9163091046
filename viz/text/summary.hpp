#pragma once

#include "scenarios/results/comparison.hpp"
#include "scenarios/results/results.hpp"
#include "scenarios/results/validation.hpp"
#include "viz/text/table.hpp"

namespace vigil {

enum class Listing {
  every_task,
  tightest_tasks,  ///< Of many real-time tasks, only those nearest their deadlines.
};

/// The verdict, the warnings and the tables for whatever parts `results` holds.
Summary summarize(const Results& results, Listing listing = Listing::every_task);

/// The plans of several methods for one scenario, a column each.
Summary summarize_methods(const std::vector<Results>& by_method);

Summary summarize(const Comparison& comparison);
Summary summarize(const Validation& validation);

}  // namespace vigil
