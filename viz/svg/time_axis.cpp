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
  constexpr std::int64_t second = 1'000'000'000;
  constexpr std::int64_t hour = 3600 * second;
  if (span_ns >= 240.0 * hour) return {"d", 24 * hour};
  if (span_ns >= 10.0 * hour) return {"h", hour};
  if (span_ns > 1.0 * hour) return {"min", 60 * second};
  if (end_ns >= 1e9) return {"s", second};
  if (end_ns >= 1e6) return {"ms", 1'000'000};
  return end_ns >= 1e3 ? AxisUnit{"us", 1'000} : AxisUnit{"ns", 1};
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
           static_cast<double>(step) / span * width >= std::max(64.0, label + 24);
  };
  // Minutes, hours and days are not divided.
  Wide decade = unit.nanoseconds > 1'000'000'000 ? unit.nanoseconds : 1;
  while (!fits(5 * decade)) decade *= 10;
  const Wide step = decade * (fits(decade) ? 1 : fits(2 * decade) ? 2 : 5);

  std::vector<AxisMark> marks;
  for (Wide time = (start + step - 1) / step * step; time <= end; time += step) {
    marks.push_back({static_cast<double>(time - start) / span, mark_label(time, step, unit)});
  }
  return marks;
}

}  // namespace vigil
