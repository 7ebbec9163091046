#pragma once

#include <vector>

#include "analysis/busy_window.hpp"
#include "analysis/ranked_system.hpp"

namespace vigil {

struct SecurityResponses {
  std::vector<Response> by_rank;
  /// The budget never holds a job back, so that the checks run as ordinary tasks at the server's
  /// rank.
  bool unthrottled = false;
};

/// `realtime` holds the responses of the tasks above the server, by rank.
SecurityResponses security_responses(const RankedSystem& system,
                                     const std::vector<Response>& realtime, ResponseSearch& search);

/// With no budget: how long security work can stay pending at a stretch, and how much is served
/// then.
struct BusyStretch {
  Duration length;
  Duration work;
};
BusyStretch longest_background_stretch(const RankedSystem& system, Effort& effort);

}  // namespace vigil
