#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "tests/explorer/state_set.hpp"

namespace vigil::explorer {

/// One tick from a state, with the events that decide when an attack is reported.
struct Transition {
  StateNumber to = 0;
  std::int8_t runner = 0;
  bool first_tick = false;  ///< Of the runner's job.
  bool last_tick = false;
  bool escalates = false;  ///< Before the tick.
};

/// The transitions of each state, added in the order of the states' numbers.
class Graph {
 public:
  void add(const Transition& transition) { transitions_.push_back(transition); }
  void close_state() { starts_.push_back(static_cast<std::uint32_t>(transitions_.size())); }

  [[nodiscard]] StateNumber size() const { return static_cast<StateNumber>(starts_.size() - 1); }
  [[nodiscard]] std::span<const Transition> from(StateNumber state) const {
    return {transitions_.data() + starts_[state], transitions_.data() + starts_[state + 1]};
  }

 private:
  std::vector<Transition> transitions_;
  std::vector<std::uint32_t> starts_{0};
};

}  // namespace vigil::explorer
