#include "sim/engines/simulation.hpp"

#include "scenarios/base/errors.hpp"
#include "sim/engines/native/event_loop.hpp"
#include "sim/engines/simgrid/engine.hpp"

namespace vigil {

Simulation::Simulation(const Plan& to_run, std::optional<Engine> wanted, Duration length)
    : plan(to_run),
      engine(wanted.value_or(to_run.processor ? Engine::simgrid : Engine::native)),
      horizon(length) {
  if (engine == Engine::native && plan.processor) {
    throw ScenarioError("processor",
                        "the native engine does not model a `processor` block; use "
                        "`--engine simgrid`, or remove the block");
  }
}

EngineResult Simulation::run(const RunRequest& request) const {
  if (engine == Engine::simgrid) return run_simgrid(plan, request);
  return native::run_native(plan, request);
}

}  // namespace vigil
