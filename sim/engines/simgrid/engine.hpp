#pragma once

#include "scenarios/model/plan.hpp"
#include "sim/engines/run_request.hpp"

namespace vigil {

/// Carries out a run request. SimGrid runs in the helper program `vigil-simgrid`,
/// which is started when first needed and kept for later runs. Throws InputError if the horizon
/// is past what SimGrid keeps exact, or if the helper is missing or dies.
EngineResult run_simgrid(const Plan& plan, const RunRequest& request);

}  // namespace vigil
