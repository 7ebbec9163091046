#pragma once

#include <string>
#include <vector>

#include "scenarios/model/plan.hpp"
#include "viz/gantt/chart_style.hpp"

namespace vigil {

/// A row of a chart: one task, or several that are neighbours in priority order.
struct Lane {
  std::string label;
  std::vector<TaskId> tasks;
  bool security = false;
};

struct LaneLimits {
  std::size_t realtime = chart_style::most_realtime_lanes.svg;
  std::size_t security = chart_style::most_security_lanes.svg;
};

/// Real-time lanes, then security lanes, each from the highest priority down. Past a limit tasks
/// share lanes, except for the first few `featured` ones.
std::vector<Lane> chart_lanes(const Plan& plan, LaneLimits limits = {},
                              const std::vector<TaskId>& featured = {});

/// The real-time tasks, then the security tasks, each from the highest priority down.
std::vector<TaskId> tasks_by_priority(const Plan& plan);

}  // namespace vigil
