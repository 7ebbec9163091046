#pragma once

#include <vector>

#include "scenarios/results/results.hpp"
#include "viz/report/run_overview.hpp"

namespace vigil {

/// About how many slices a report holds.
inline constexpr double report_slices = 250'000;

/// Where a report holds every slice, in order and apart: everywhere if the run is small enough.
/// Otherwise in `main`, and around attacks, detections, misses, changes of mode and worst
/// response times.
std::vector<Interval> detail_windows(const Results& results, const RunOverview& overview,
                                     Interval main);

}  // namespace vigil
