#pragma once

#include <string>

#include "scenarios/results/results.hpp"
#include "viz/report/run_detail.hpp"
#include "viz/report/run_overview.hpp"

namespace vigil {

/// What a report's chart is drawn from. Both observers are finished.
struct RecordedRun {
  const RunOverview& overview;
  const RunDetail& detail;
  Interval first_view;
};

/// One HTML file that opens offline. `results` holds a run.
std::string report_html(const Results& results, const RecordedRun& recorded,
                        const std::string& command);

/// The chart's data, safe inside a script element. viz/web/schedule/run.js describes its fields.
std::string schedule_json(const Results& results, const RecordedRun& recorded);

}  // namespace vigil
