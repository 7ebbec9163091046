#include "sim/simulation.hpp"

#include "scenarios/errors.hpp"
#include "sim/native/run.hpp"
#include "sim/simgrid/engine.hpp"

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

PassResult Simulation::run(const Pass& pass) const {
  if (engine == Engine::simgrid) return simgrid_pass(plan, pass);
  return native::run_pass(plan, pass);
}

}  // namespace vigil
