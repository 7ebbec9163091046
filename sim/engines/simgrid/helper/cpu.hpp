#pragma once

#include <functional>
#include <optional>

#include "scenarios/model/plan.hpp"
#include "scenarios/results/run_result.hpp"
#include "sim/engines/simgrid/speed_scale.hpp"

namespace vigil::simgrid_engine {

/// The simulated host, with an actor for each task. SimGrid keeps the time and the progress of
/// all work; whoever calls this only decides who runs. Every call returns on a tick boundary.
class Cpu {
 public:
  virtual ~Cpu() = default;

  [[nodiscard]] virtual Instant now() const = 0;
  /// Runs the task until `until`, or to the end of the tick in which it has done `work`. In that
  /// case returns what it did, the rest of the tick included. Otherwise returns 0, and the task's
  /// next call, which must name the same `work`, carries on where this one stopped. Near the
  /// horizon it may return less than `work`, even at once; the rest is then still to be done.
  virtual Flops run(TaskId task, Flops work, Instant until) = 0;
  virtual void idle(Instant until) = 0;
  /// Throws away the work that the task has under way, if any.
  virtual void abandon(TaskId task) = 0;
  /// So far. Absent if the plan has no power figures.
  virtual std::optional<Energy> energy() = 0;
};

const char* simgrid_version();
/// Once a process, before `run_on_simgrid`.
void start_simgrid();
/// Builds the host and runs `kernel` as an actor on it. Once a process.
void run_on_simgrid(const Plan& plan, Duration horizon, const std::function<void(Cpu&)>& kernel);

}  // namespace vigil::simgrid_engine
