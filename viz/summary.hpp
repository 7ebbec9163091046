#pragma once

#include "viz/findings.hpp"
#include "viz/table.hpp"

namespace vigil {

enum class Listing {
  every_task,
  tightest_tasks,  ///< Of many real-time tasks, only those nearest their deadlines.
};

/// The verdict, the warnings and the tables for whatever parts `findings` holds.
Summary summarize(const Findings& findings, Listing listing = Listing::every_task);

/// The plans of several methods for one scenario, a column each.
Summary summarize_methods(const std::vector<Findings>& by_method);

}  // namespace vigil
