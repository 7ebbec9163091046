#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/task_set.hpp"
#include "analysis/servers/supply_bound.hpp"

// The response times of the checks, inside their server. docs/theory/servers.md
namespace vigil {

struct CheckResponseTimes {
  std::vector<ResponseTime> by_place;
  /// The budget never holds a job back, so the checks run as plain tasks at the server's priority.
  bool unthrottled = false;
  std::int64_t resumptions = 0;  ///< In a period, whose context switches were charged.
};

/// `realtime` holds the response times of the tasks above the server.
CheckResponseTimes check_response_times(const TaskSet& tasks,
                                        const std::vector<ResponseTime>& realtime,
                                        FixedPointSearch& search);

/// One check under one supply: job q is done by the least t with t = f((q + 1)·C + Σ rbfⱼ(t)), over
/// the `higher` checks j.
ResponseTime response_time_under(const SupplyBound& supply, const AnalyzedTask& check,
                                 const Workload& higher, FixedPointSearch& search);

/// The whole budget has just been used, and the longest section has just begun.
ServerState worst_server_state(const TaskSet& tasks, const PlannedServer& server);

/// With no budget: how long some check can stay pending at a stretch, and how much is served then.
struct BusyPeriod {
  Duration length;
  Duration work;
};
BusyPeriod longest_background_busy_period(const TaskSet& tasks, Effort& effort);

}  // namespace vigil
