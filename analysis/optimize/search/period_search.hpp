#pragma once

#include <optional>

#include "analysis/optimize/search/period_trials.hpp"

namespace vigil {

enum class Depth {
  any_plan,  ///< Stop at the first periods that pass.
  rough,     ///< Enough to compare one server with another.
  thorough,
};

/// The best periods found for the scenario's objective. Its server must not be open, and its
/// real-time tasks must be schedulable on their own.
std::optional<FoundPeriods> search_periods(const Scenario& scenario, Depth depth, SearchCost& cost);

}  // namespace vigil
