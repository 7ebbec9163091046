#pragma once

#include <functional>
#include <string>

#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Host.hpp>

#include "sim/engines/simgrid/speed_scale.hpp"

namespace vigil::simgrid_engine {

namespace s4u = simgrid::s4u;

bool has_power_figures(const Plan& plan);

/// A host with a pstate for each step of the profile, and an actor that switches between them.
s4u::Host* build_host(const Plan& plan, const SpeedScale& scale);

s4u::ActorPtr start_actor(const std::string& name, s4u::Host* host,
                          const std::function<void()>& code);

}  // namespace vigil::simgrid_engine
