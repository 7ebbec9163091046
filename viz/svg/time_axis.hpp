#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/base/time.hpp"

namespace vigil {

struct AxisUnit {
  std::string_view name;
  std::int64_t nanoseconds;
};

/// The unit for an axis that is `span_ns` long and reaches `end_ns`. Seconds serve up to an hour,
/// since the tables beside a chart give seconds.
AxisUnit axis_unit(double span_ns, double end_ns);

struct AxisMark {
  double share = 0;  ///< Of the way along the axis.
  std::string label;
};

/// Round times in a window, with exact labels that do not touch on an axis of `width` pixels.
std::vector<AxisMark> time_marks(Interval window, std::int64_t tick_ns, double width,
                                 double font_size);

}  // namespace vigil
