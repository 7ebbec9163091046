#pragma once

#include "sim/engines/run_request.hpp"
#include "sim/engines/simgrid/helper/cpu.hpp"
#include "sim/engines/simgrid/helper/reporter.hpp"

namespace vigil::simgrid_engine {

/// Schedules a request, as an operating system would: it releases jobs and decides who runs, and
/// learns from `cpu` when work is done. Leaves the figures of the tasks to `reporter`.
EngineResult run_kernel(const Request& request, Cpu& cpu, Reporter& reporter);

}  // namespace vigil::simgrid_engine
