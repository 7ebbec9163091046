#pragma once

#include "analysis/bounds.hpp"
#include "scenarios/scenario.hpp"

namespace vigil {

/// Bounds every response and latency of a checked plan. docs/analysis.md gives the arguments.
Bounds analyze(const Scenario& plan);

}  // namespace vigil
