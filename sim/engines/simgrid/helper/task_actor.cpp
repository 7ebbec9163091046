#include "sim/engines/simgrid/helper/task_actor.hpp"

#include <cmath>

#include <simgrid/Exception.hpp>
#include <simgrid/s4u/Engine.hpp>

namespace vigil::simgrid_engine {

TaskActor::TaskActor(const std::string& name, s4u::Host* host, Flops fastest)
    : fastest_(fastest), actor_(start_actor(name, host, [this] { act(); })) {}

void TaskActor::order(Flops work) {
  ordered_ = work;
  reached_ = false;
  orders_->release();
}

Flops TaskActor::wait(Duration longest) {
  const bool timed_out = answers_->acquire_timeout(static_cast<double>(longest.ticks()));
  if (timed_out) {
    // Work that ends at this very instant wakes its actor after the kernel: give it its turn.
    s4u::this_actor::yield();
    if (!reached_) return 0;
    answers_->acquire();
  }
  ordered_ = 0;
  return done_;
}

// Before SimGrid 3.36 an Exec can be suspended only once, but its actor any number of times.
void TaskActor::suspend() {
  if (ordered_ > 0) actor_->suspend();
}

void TaskActor::resume() {
  if (ordered_ > 0) actor_->resume();
}

Flops TaskActor::cancel() {
  if (ordered_ == 0) return 0;
  const s4u::ExecPtr exec = exec_;
  const Flops done = ordered_ - std::llround(exec->get_remaining());
  resume();
  exec->cancel();
  answers_->acquire();
  ordered_ = 0;
  return done;
}

void TaskActor::act() {
  for (;;) {
    orders_->acquire();
    exec_ = s4u::this_actor::exec_async(static_cast<double>(ordered_));
    try {
      exec_->wait();
      reached_ = true;
      done_ = ordered_ + run_to_end_of_tick();
    } catch (const simgrid::CancelException&) {  // The kernel waits for the answer all the same.
    }
    answers_->release();
  }
}

/// A job holds the processor for whole ticks, so work that ends inside one is followed by more.
Flops TaskActor::run_to_end_of_tick() {
  const double now = s4u::Engine::get_clock();
  if (now == std::ceil(now)) return 0;
  const auto more_than_fits = static_cast<double>(2 * fastest_);
  const s4u::ExecPtr rest = s4u::this_actor::exec_async(more_than_fits);
  s4u::this_actor::sleep_until(std::ceil(now));
  const double done = more_than_fits - rest->get_remaining();
  rest->cancel();
  return std::llround(done);
}

}  // namespace vigil::simgrid_engine
