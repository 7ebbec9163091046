#include "viz/plots/plot_scale.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "scenarios/text/time_format.hpp"

namespace vigil {
namespace {

/// Keeps rounding error from adding or dropping a mark at either end.
constexpr double mark_slack = 1e-9;

/// 1, 2 or 5 times a power of ten.
double round_step(double at_least) {
  const double decade = std::pow(10.0, std::floor(std::log10(at_least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= at_least * (1 - mark_slack)) return factor * decade;
  }
  return 10 * decade;
}

/// What a value is multiplied by to give the figure in its label, and what follows that figure.
struct LabelUnit {
  double factor = 1;
  std::string suffix;
};

LabelUnit label_unit(const Axis& axis, double low, double high) {
  if (axis.quantity == Quantity::share) return {100, "%"};
  if (axis.quantity != Quantity::time) return {};
  const auto tick = static_cast<double>(axis.tick_ns);
  const AxisUnit unit = axis_unit((high - low) * tick, std::max(high, -low) * tick);
  return {tick / static_cast<double>(unit.nanoseconds), fmt::format(" {}", unit.name)};
}

}  // namespace

PlotScale::PlotScale(const Axis& axis, std::vector<double> values, int mark_count)
    : logarithmic_(axis.logarithmic && axis.quantity != Quantity::category) {
  std::erase_if(values, [this](double value) { return !admits(value); });
  if (values.empty()) values = {logarithmic_ ? 1.0 : 0.0, logarithmic_ ? 10.0 : 1.0};
  const auto [least, greatest] = std::minmax_element(values.begin(), values.end());
  low_ = axis.min && admits(*axis.min) ? *axis.min : *least;
  high_ = std::max(low_, axis.max.value_or(*greatest));
  if (axis.quantity == Quantity::category) {
    fit_categories(axis);
  } else if (logarithmic_) {
    fit_logarithmic(axis, mark_count);
  } else {
    fit_linear(axis, mark_count);
  }
}

bool PlotScale::admits(double value) const {
  return std::isfinite(value) && (!logarithmic_ || value > 0);
}

double PlotScale::share(double value) const {
  if (!logarithmic_) return (value - low_) / (high_ - low_);
  return value > 0 ? std::log(value / low_) / std::log(high_ / low_) : 0;
}

void PlotScale::fit_categories(const Axis& axis) {
  low_ = -0.5;
  high_ = static_cast<double>(std::max<std::size_t>(axis.categories.size(), 1)) - 0.5;
  for (std::size_t i = 0; i < axis.categories.size(); ++i) {
    marks_.push_back({share(static_cast<double>(i)), axis.categories[i]});
  }
}

void PlotScale::fit_linear(const Axis& axis, int mark_count) {
  if (high_ - low_ <= std::abs(high_) * mark_slack) {
    const double room = high_ == 0 ? 1 : std::abs(high_) / 10;
    const bool full = axis.quantity == Quantity::share && high_ == 1;
    if (low_ != 0 && !axis.min) low_ -= room;
    if (!full || low_ == high_) high_ += room;
  }
  const LabelUnit unit = label_unit(axis, low_, high_);
  const double figure_step = round_step((high_ - low_) * unit.factor / mark_count);
  const double step = figure_step / unit.factor;
  if (!axis.min) low_ = std::floor(low_ / step + mark_slack) * step;
  if (!axis.max) high_ = std::ceil(high_ / step - mark_slack) * step;
  const int decimals =
      std::max(0, -static_cast<int>(std::floor(std::log10(figure_step) + mark_slack)));
  const auto last = std::llround(std::floor(high_ / step + mark_slack));
  for (auto i = std::llround(std::ceil(low_ / step - mark_slack)); i <= last; ++i) {
    const auto steps = static_cast<double>(i);
    const std::string label = fmt::format("{:.{}f}{}", steps * figure_step, decimals, unit.suffix);
    marks_.push_back({share(steps * step), i == 0 ? "0" : label});
  }
}

void PlotScale::fit_logarithmic(const Axis& axis, int mark_count) {
  const bool time = axis.quantity == Quantity::time;
  const LabelUnit unit =
      time ? LabelUnit{static_cast<double>(axis.tick_ns)} : label_unit(axis, 0, 0);
  const auto first = static_cast<int>(std::floor(std::log10(low_ * unit.factor) + mark_slack));
  const auto last = std::max(
      first + 1, static_cast<int>(std::ceil(std::log10(high_ * unit.factor) - mark_slack)));
  if (!axis.min) low_ = std::pow(10.0, first) / unit.factor;
  if (!axis.max || high_ <= low_) high_ = std::pow(10.0, last) / unit.factor;
  const bool subdivided = 3 * (last - first) <= mark_count;
  for (int power = first; power <= last; power += (last - first - 1) / mark_count + 1) {
    for (const double factor : {1, 2, 5}) {
      const double figure = factor * std::pow(10.0, power);
      const double at = share(figure / unit.factor);
      if (at < -mark_slack || at > 1 + mark_slack || (factor > 1 && !subdivided)) continue;
      marks_.push_back(
          {at, time ? TimeFormat{1}.rounded(figure) : fmt::format("{:g}{}", figure, unit.suffix)});
    }
  }
}

}  // namespace vigil
