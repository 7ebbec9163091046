#pragma once

#include <string>

#include "scenarios/model/plan.hpp"
#include "scenarios/results/run_comparison.hpp"

namespace vigil {

/// Times are in ticks, as in trace.csv.
struct DifferenceText {
  std::string what;    ///< Such as "slice 12" or "missed of task 'logging'".
  std::string first;   ///< What the first run has there.
  std::string second;  ///< What the second has.
};

DifferenceText describe_difference(const Plan& plan, const Difference& difference);

}  // namespace vigil
