#pragma once

#include <string>

#include <simgrid/s4u/Exec.hpp>
#include <simgrid/s4u/Semaphore.hpp>

#include "sim/engines/simgrid/helper/platform.hpp"

namespace vigil::simgrid_engine {

/// The actor of one task. It carries out the kernel's orders, each as an Exec activity on the
/// host. SimGrid would share the host among activities, so the kernel suspends all but one actor.
/// Every member but `act` is called by the kernel's actor.
class TaskActor {
 public:
  TaskActor(const std::string& name, s4u::Host* host, Flops fastest);
  TaskActor(const TaskActor&) = delete;
  TaskActor& operator=(const TaskActor&) = delete;

  /// The work of the order under way; 0 if there is none.
  [[nodiscard]] Flops ordered() const { return ordered_; }
  void order(Flops work);
  /// Lets time pass as `Cpu::run` does, and returns what it does.
  Flops wait(Duration longest);
  void suspend();
  void resume();
  /// Ends the order under way, and returns how much of it was done.
  Flops cancel();

 private:
  void act();
  Flops run_to_end_of_tick();

  Flops fastest_;
  Flops ordered_ = 0;
  Flops done_ = 0;
  bool reached_ = false;
  s4u::ExecPtr exec_;
  s4u::SemaphorePtr orders_ = s4u::Semaphore::create(0);
  s4u::SemaphorePtr answers_ = s4u::Semaphore::create(0);
  s4u::ActorPtr actor_;
};

}  // namespace vigil::simgrid_engine
