#include "sim/engines/simgrid/helper/cpu.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <stdexcept>

#include <simgrid/plugins/energy.h>
#include <simgrid/s4u/Engine.hpp>

#include "sim/engines/simgrid/helper/platform.hpp"
#include "sim/engines/simgrid/helper/task_actor.hpp"

namespace vigil::simgrid_engine {
namespace {

class SimgridCpu final : public Cpu {
 public:
  SimgridCpu(const Plan& plan, Duration horizon)
      : plan_(plan),
        horizon_(Instant{} + horizon),
        scale_(plan),
        metered_(has_power_figures(plan)),
        host_(build_host(plan, scale_)) {
    for (TaskId id = 0; id < plan.task_count(); ++id) {
      actors_.emplace_back(plan.task(id).name, host_, scale_.fastest());
    }
  }

  [[nodiscard]] s4u::Host* host() const { return host_; }

  [[nodiscard]] Instant now() const override {
    const double clock = s4u::Engine::get_clock();
    if (clock != std::floor(clock)) throw std::logic_error("SimGrid's clock is between two ticks");
    return Instant{static_cast<std::int64_t>(clock)};
  }

  Flops run(TaskId task, Flops work, Instant until) override {
    TaskActor& actor = actors_[task];
    const Instant start = now();
    if (running_ != &actor && start.ticks() + actor.ordered() > exact_limit) {
      // Resumed now, it would end at a date that SimGrid might round down onto the horizon.
      if (const Flops done = actor.cancel(); done > 0) return done;
    }
    switch_to(&actor);
    // Work that cannot be done by the horizon may be too much for a double.
    const Flops most = (horizon_ - start).ticks() * scale_.fastest();
    if (actor.ordered() == 0) actor.order(std::min(work, most));
    const Flops done = actor.wait(until - start);
    read_meter(plan_.is_check(task), start);
    return done;
  }

  void idle(Instant until) override {
    const Instant start = now();
    switch_to(nullptr);
    s4u::this_actor::sleep_until(static_cast<double>(until.ticks()));
    read_meter(false, start);
  }

  void abandon(TaskId task) override { actors_[task].cancel(); }

  std::optional<Energy> energy() override {
    if (!metered_) return std::nullopt;
    const double seconds_per_tick = static_cast<double>(plan_.tick_ns) / 1e9;
    return Energy{watt_ticks_ * seconds_per_tick, monitoring_watt_ticks_ * seconds_per_tick};
  }

 private:
  void switch_to(TaskActor* actor) {
    if (actor == running_) return;
    if (running_ != nullptr) running_->suspend();
    running_ = actor;
    if (running_ != nullptr) running_->resume();
  }

  /// The plugin does not notice a suspension, and charges all the time since its last reading at
  /// the present load. So it is read before anything is suspended.
  void read_meter(bool monitoring, Instant since) {
    if (!metered_) return;
    const double reading = sg_host_get_consumed_energy(host_);
    const double idle =
        sg_host_get_idle_consumption(host_) * static_cast<double>((now() - since).ticks());
    if (monitoring) monitoring_watt_ticks_ += reading - watt_ticks_ - idle;
    watt_ticks_ = reading;
  }

  const Plan& plan_;
  Instant horizon_;
  SpeedScale scale_;
  bool metered_;
  s4u::Host* host_;
  std::deque<TaskActor> actors_;
  TaskActor* running_ = nullptr;
  double watt_ticks_ = 0;
  double monitoring_watt_ticks_ = 0;
};

}  // namespace

void run_on_simgrid(const Plan& plan, Duration horizon, const std::function<void(Cpu&)>& kernel) {
  SimgridCpu cpu{plan, horizon};
  start_actor("kernel", cpu.host(), [&] { kernel(cpu); });
  s4u::Engine::get_instance()->run();
}

}  // namespace vigil::simgrid_engine
