#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>

#include "scenarios/base/time.hpp"
#include "scenarios/results/events.hpp"

namespace vigil {

/// The first slice in which two runs differ. A run that has ended has none.
struct SliceDifference {
  std::int64_t number = 0;  ///< From 1.
  std::optional<Slice> first;
  std::optional<Slice> second;
  Instant at;  ///< The first tick that the runs give to different jobs.
};

/// The first statistic in which two runs differ.
struct StatisticDifference {
  enum class Owner { run, task, attack };
  struct Absent {};
  /// A group of statistics, where the difference is in none that is compared by name.
  struct Record {};
  using Value =
      std::variant<Absent, Record, std::int64_t, double, Interval>;  ///< Times are in ticks.

  Owner owner = Owner::run;
  std::size_t index = 0;   ///< Of the task or the attack.
  std::string_view field;  ///< A member of the result, such as "missed" or "latency.p99".
  Value first;
  Value second;
};

using Difference = std::variant<SliceDifference, StatisticDifference>;

struct RunComparison {
  std::int64_t equal_slices = 0;  ///< Before the difference, or in all.
  std::optional<Difference> difference;
};

}  // namespace vigil
