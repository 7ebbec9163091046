#pragma once

#include <cstdint>
#include <string>

#include "scenarios/base/time.hpp"

namespace vigil {

/// Writes times in ns, us, ms or s, whichever is the largest that gives a figure of at least 1.
struct TimeFormat {
  std::int64_t tick_ns = 1000;

  /// Every digit, as in "2.5 ms", so that it reads back to the same ticks. For plans and bounds.
  [[nodiscard]] std::string exact(Duration time) const;
  [[nodiscard]] std::string exact(Instant time) const { return exact(time.since_start()); }

  /// Four significant digits. For means, axes and other figures that nobody copies into a system.
  [[nodiscard]] std::string rounded(double ticks) const;
  [[nodiscard]] std::string rounded(Duration time) const {
    return rounded(static_cast<double>(time.ticks()));
  }

  /// Three significant digits, in units up to days, for a sentence or a headline. A limit is
  /// rounded up and an extent down, so that what is said stays true.
  [[nodiscard]] std::string rounded_up(Duration time) const;
  [[nodiscard]] std::string rounded_down(Duration time) const;
};

/// Every digit and no trailing zero, as in "0.25".
std::string to_string(Decimal value);

}  // namespace vigil
