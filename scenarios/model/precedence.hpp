#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// What decides the order of the checks inside the server. They are numbered from 0, in file order.
struct Precedence {
  struct Check {
    bool escalation_only = false;
    Duration period;
  };

  std::vector<Check> checks;
  std::vector<std::pair<std::size_t, std::size_t>> links;  ///< The second runs `after` the first.

  /// Highest priority first: rate-monotonic, but each after its predecessors, and the escalation's
  /// own checks before all others. The links must have no cycle.
  [[nodiscard]] std::vector<std::size_t> priority_order() const;
  /// The checks of one cycle, each waiting for the next; empty if there is none.
  [[nodiscard]] std::vector<std::size_t> cycle() const;
};

/// Every name in `after` must be a security task.
Precedence precedence_of(const Scenario& scenario);

}  // namespace vigil
