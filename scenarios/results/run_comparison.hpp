#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "scenarios/base/time.hpp"

namespace vigil {

/// Where two runs of one plan part, in words. Times are in ticks, as in trace.csv.
struct Difference {
  std::string what;           ///< Such as "slice 12" or "missed of task 'logging'".
  std::string first;          ///< What the first run has there.
  std::string second;         ///< What the second has.
  std::optional<Instant> at;  ///< Of slices: the first tick that the runs give to different jobs.
};

struct RunComparison {
  std::int64_t equal_slices = 0;  ///< Before the difference, or in all.
  std::optional<Difference> difference;
};

}  // namespace vigil
