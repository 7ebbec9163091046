#pragma once

#include <cstdlib>

#include "scenarios/base/time.hpp"

namespace vigil {

/// Moves from `good` towards `bad`, which may lie either way and is never tried, and returns the
/// last value that `holds`. That value was tried, or is `good`, so a test that is not quite
/// monotone still gives a true answer, if not the farthest.
template <typename Holds>
Duration last_that_holds(Duration good, Duration bad, const Holds& holds) {
  while (std::abs((bad - good).ticks()) > 1) {
    const Duration middle = good + Duration{(bad - good).ticks() / 2};
    (holds(middle) ? good : bad) = middle;
  }
  return good;
}

}  // namespace vigil
