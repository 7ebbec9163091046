#include "viz/svg/time_axis.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "viz/escaping/markup.hpp"

namespace vigil {
namespace {

/// `time` is a multiple of `step`, and gets as many decimals as the step has.
std::string mark_label(Wide time, Wide step, AxisUnit unit) {
  if (time == 0) return "0";
  std::string label = fmt::format("{}", time / unit.nanoseconds);
  if (step < unit.nanoseconds) label += '.';
  for (Wide place = unit.nanoseconds; place > step;) {
    place /= 10;
    label += static_cast<char>('0' + time / place % 10);
  }
  return fmt::format("{} {}", label, unit.name);
}

}  // namespace

AxisUnit axis_unit(double span_ns, double end_ns) {
  for (const LongAxisUnit& entry : long_axis_units) {
    if (span_ns >= static_cast<double>(entry.least_span_ns)) return entry.unit;
  }
  for (const AxisUnit& unit : decimal_units) {
    if (end_ns >= static_cast<double>(unit.nanoseconds)) return unit;
  }
  return decimal_units.back();
}

std::vector<AxisMark> time_marks(Interval window, std::int64_t tick_ns, double width,
                                 double font_size) {
  const Wide start = Wide{window.start.ticks()} * tick_ns;
  const Wide end = Wide{window.end.ticks()} * tick_ns;
  const auto span = static_cast<double>(end - start);
  const AxisUnit unit = axis_unit(span, static_cast<double>(end));
  const auto fits = [&](Wide step) {
    const double label = text_width(mark_label(std::max(end, step), step, unit), font_size);
    return step >= tick_ns &&
           static_cast<double>(step) / span * width >= std::max(least_axis_step_pixels, label + 24);
  };
  // Minutes, hours and days are not divided.
  Wide decade = unit.nanoseconds > decimal_units.front().nanoseconds ? unit.nanoseconds : 1;
  while (!fits(axis_step_factors.back() * decade)) decade *= 10;
  const Wide step = decade * *std::ranges::find_if(axis_step_factors, [&](int factor) {
                      return fits(factor * decade);
                    });

  std::vector<AxisMark> marks;
  for (Wide time = (start + step - 1) / step * step; time <= end; time += step) {
    marks.push_back({static_cast<double>(time - start) / span, mark_label(time, step, unit)});
  }
  return marks;
}

}  // namespace vigil
