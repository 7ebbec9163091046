#pragma once

#include "analysis/analyze.hpp"
#include "sim/simulate.hpp"

// Tests write scenarios, so these resolve them on the way in.
namespace vigil {

inline Bounds analyze(const Scenario& scenario) { return analyze(resolve(scenario)); }
inline RunResult simulate(const Scenario& scenario, const SimulateOptions& options = {}) {
  return simulate(resolve(scenario), options);
}
inline Duration horizon_of(const Scenario& scenario) { return horizon_of(resolve(scenario)); }

}  // namespace vigil
