#pragma once

#include <array>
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

/// Largest first, and the same as `TimeFormat` uses. A time takes the first that it reaches.
inline constexpr std::array<AxisUnit, 4> decimal_units{
    {{"s", 1'000'000'000}, {"ms", 1'000'000}, {"us", 1'000}, {"ns", 1}}};

/// A unit for long axes only. Its marks are whole numbers.
struct LongAxisUnit {
  AxisUnit unit;
  std::int64_t least_span_ns;
};

inline constexpr std::int64_t hour_ns = 3'600'000'000'000;

/// Largest first. Seconds serve up to an hour, since the tables beside a chart give seconds.
inline constexpr std::array<LongAxisUnit, 3> long_axis_units{
    {{{"d", 24 * hour_ns}, 240 * hour_ns},
     {{"h", hour_ns}, 10 * hour_ns},
     {{"min", hour_ns / 60}, hour_ns + 1}}};

/// The step between marks is the least of these, times a power of ten, that leaves them room.
inline constexpr std::array<int, 3> axis_step_factors{1, 2, 5};
inline constexpr double least_axis_step_pixels = 64;

/// The unit for an axis that is `span_ns` long and reaches `end_ns`.
AxisUnit axis_unit(double span_ns, double end_ns);

struct AxisMark {
  double share = 0;  ///< Of the way along the axis.
  std::string label;
};

/// Round times in a window, with exact labels that do not touch on an axis of `width` pixels.
/// viz/web/schedule/time.js does the same from the same tables.
std::vector<AxisMark> time_marks(Interval window, std::int64_t tick_ns, double width,
                                 double font_size);

}  // namespace vigil
