#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/results/results.hpp"
#include "viz/report/run_overview.hpp"

namespace vigil {

/// Which parts of a run to show, and how closely.
struct WindowSelection {
  Interval trace;  ///< For trace.csv.
  Interval story;  ///< The chart's main panel: the attacks, the escalation and the first miss.
  std::string story_caption;
  /// A second panel, where the first is too dense to show single jobs.
  std::optional<Interval> close_up;
  std::string close_up_caption;
  Interval first_view;           ///< Where the report's chart opens.
  std::vector<Interval> detail;  ///< Where the report holds every slice: in order, and apart.
};

WindowSelection select_windows(const Results& results, const RunOverview& overview,
                               std::optional<Interval> requested);

}  // namespace vigil
