#pragma once

#include <concepts>

#include "scenarios/base/time.hpp"

namespace vigil {

/// Moves from `good` towards `bad`, which may lie either way and is never tried, and returns the
/// last value that `holds`. That value was tried, or is `good`, so a test that is not quite
/// monotone still gives a true answer, if not the farthest.
template <std::signed_integral Number, typename Holds>
Number last_that_holds(Number good, Number bad, const Holds& holds) {
  while (bad - good > 1 || good - bad > 1) {
    const Number middle = good + (bad - good) / 2;
    (holds(middle) ? good : bad) = middle;
  }
  return good;
}

template <typename Holds>
Duration last_that_holds(Duration good, Duration bad, const Holds& holds) {
  return Duration{last_that_holds(good.ticks(), bad.ticks(),
                                  [&](std::int64_t ticks) { return holds(Duration{ticks}); })};
}

}  // namespace vigil
