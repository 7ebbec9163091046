#pragma once

#include <vector>

#include "analysis/response_time/busy_window.hpp"
#include "analysis/response_time/task_set.hpp"

namespace vigil {

struct SecurityResponses {
  std::vector<ResponseTime> by_rank;
  /// The budget never holds a job back, so that the checks run as ordinary tasks at the server's
  /// rank.
  bool unthrottled = false;
};

/// `realtime` holds the responses of the tasks above the server, by rank.
SecurityResponses security_responses(const TaskSet& system,
                                     const std::vector<ResponseTime>& realtime,
                                     FixedPointSearch& search);

/// With no budget: how long security work can stay pending at a stretch, and how much is served
/// then.
struct BusyStretch {
  Duration length;
  Duration work;
};
BusyStretch longest_background_stretch(const TaskSet& system, Effort& effort);

}  // namespace vigil
