#pragma once

#include <memory>
#include <optional>

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/validation.hpp"

namespace vigil {

/// A run, and the job or attack in it that went furthest for some goal.
struct Witness {
  std::shared_ptr<const Scenario> run;
  Instant from;  ///< The job's nominal release, or the attack's time.
};

/// One figure that the search tries to push up to its bound, and past it.
struct Goal {
  WorstCase worst;
  Witness first;   ///< The first run that reached `worst.seen`.
  Witness latest;  ///< The latest that equalled it, from which the search goes on.
  Duration reach;  ///< How long a run must go on past a critical instant to show the worst case.

  /// Whether the search can still get nearer. A goal whose bound was reached is closed, though the
  /// bound may still be wrong.
  [[nodiscard]] bool is_open() const {
    if (worst.bound) return worst.seen < worst.bound;
    return !worst.seen || (worst.claim && worst.seen <= worst.claim);
  }
};

}  // namespace vigil
