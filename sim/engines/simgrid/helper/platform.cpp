#include "sim/engines/simgrid/helper/platform.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include <fmt/format.h>
#include <simgrid/plugins/energy.h>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/NetZone.hpp>
#include <simgrid/version.h>

#include "sim/engines/simgrid/helper/cpu.hpp"

// All that differs between SimGrid 3.32, 3.35, 4.0 and 4.1 is in this file.
namespace vigil::simgrid_engine {
namespace {

// The sanitizers lose track of stacks that SimGrid switches by itself.
#ifdef VIGIL_SANITIZED
constexpr bool actors_are_threads = true;
#else
constexpr bool actors_are_threads = false;
#endif

s4u::Host* add_host(const std::vector<double>& speeds) {
#if SIMGRID_VERSION_MAJOR >= 4
  return s4u::Engine::get_instance()->get_netzone_root()->add_host("processor", speeds);
#else
  return s4u::create_full_zone("system")->create_host("processor", speeds);
#endif
}

/// The energy plugin takes, for each pstate, the power when idle, barely loaded and fully loaded.
std::string wattage_per_state(const Processor& processor, const SpeedScale& scale) {
  const double idle = processor.idle_watts.value_or(0);
  std::string wattage;
  for (const SpeedStep& step : scale.steps()) {
    const double busy = step.busy_watts.value_or(processor.busy_watts.value_or(idle));
    wattage += fmt::format("{}{}:{}:{}", wattage.empty() ? "" : ",", idle, busy, busy);
  }
  return wattage;
}

void govern_speed(s4u::Host* host, const std::vector<SpeedStep>& steps,
                  std::optional<Duration> repeat) {
  for (Duration round;; round += *repeat) {
    for (std::size_t pstate = 0; pstate < steps.size(); ++pstate) {
      const Wide from = Wide{round.ticks()} + steps[pstate].from.ticks();
      if (from >= exact_limit) return;
      s4u::this_actor::sleep_until(static_cast<double>(from));
      host->set_pstate(pstate);
    }
    if (!repeat) return;
  }
}

}  // namespace

const char* simgrid_version() {
  static const std::string version =
      fmt::format("{}.{}", SIMGRID_VERSION_MAJOR, SIMGRID_VERSION_MINOR);
  return version.c_str();
}

void start_simgrid() {
  static std::array<std::string, 4> words{
      "vigil-simgrid", "--log=root.thresh:error",
      actors_are_threads ? "--cfg=contexts/factory:thread" : "--cfg=contexts/stack-size:256",
      // By default SimGrid merges dates that are closer than 1e-9; a flop may be shorter than that.
      SIMGRID_VERSION_MAJOR == 3 && SIMGRID_VERSION_MINOR <= 32 ? "--cfg=surf/precision:1e-30"
                                                                : "--cfg=precision/timing:1e-30"};
  static std::array<char*, words.size() + 1> arguments{};
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  int count = words.size();
  static const s4u::Engine engine{&count, arguments.data()};
}

bool has_power_figures(const Plan& plan) {
  return plan.processor && (plan.processor->idle_watts || plan.processor->busy_watts ||
                            std::ranges::any_of(plan.processor->profile, [](const SpeedStep& step) {
                              return step.busy_watts.has_value();
                            }));
}

s4u::Host* build_host(const Plan& plan, const SpeedScale& scale) {
  const Processor processor = plan.processor.value_or(Processor{});
  std::vector<double> speeds;
  for (const SpeedStep& step : scale.steps()) {
    speeds.push_back(static_cast<double>(scale.flops_per_tick(step.speed)));
  }
  if (has_power_figures(plan)) sg_host_energy_plugin_init();
  s4u::Host* host = add_host(speeds);
  host->set_property("wattage_per_state", wattage_per_state(processor, scale));
  host->get_englobing_zone()->seal();
  if (speeds.size() > 1) {
    start_actor("governor", host, [host, steps = scale.steps(), repeat = processor.repeat] {
      govern_speed(host, steps, repeat);
    });
  }
  return host;
}

s4u::ActorPtr start_actor(const std::string& name, s4u::Host* host,
                          const std::function<void()>& code) {
#if SIMGRID_VERSION >= 40100
  return host->add_actor(name, code);
#elif SIMGRID_VERSION_MAJOR >= 4
  return s4u::Engine::get_instance()->add_actor(name, host, code);
#else
  return s4u::Actor::create(name, host, code);
#endif
}

}  // namespace vigil::simgrid_engine
