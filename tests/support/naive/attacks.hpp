#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "tests/support/naive/machine.hpp"

namespace vigil::naive {

/// `max_at` is the place of the first greatest in the list.
std::optional<LatencyStatistics> statistics_of(std::vector<Duration> latencies);

/// What became of one of the plan's attacks. Its worst time and its odds come from trying every
/// tick.
AttackResult outcome_of(const Scenario& plan, const Log& log, std::size_t index);

}  // namespace vigil::naive
