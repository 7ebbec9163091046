#include "sim/engines/simulation.hpp"

#include "scenarios/base/errors.hpp"
#include "sim/engines/native/event_loop.hpp"
#include "sim/engines/simgrid/engine.hpp"

namespace vigil {

Simulation::Simulation(const Scenario& scenario, std::optional<Engine> wanted, Duration length)
    : plan(scenario),
      engine(wanted.value_or(scenario.processor ? Engine::simgrid : Engine::native)),
      horizon(length) {
  if (engine == Engine::native && plan.processor) {
    throw ScenarioError("processor",
                        "the native engine does not model a `processor` block; use "
                        "`--engine simgrid`, or remove the block");
  }
}

EngineResult Simulation::run(const RunRequest& pass) const {
  if (engine == Engine::simgrid) return simgrid_pass(plan, pass);
  return native::run_pass(plan, pass);
}

}  // namespace vigil
