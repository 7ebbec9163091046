#include "viz/sweep/sweep_plots.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <string_view>

#include <fmt/format.h>

#include "scenarios/generator/study_file.hpp"
#include "viz/plots/plot.hpp"

namespace vigil {
namespace {

/// By Metric. The baseline's name takes the place of the braces.
constexpr std::array<std::string_view, keywords<Metric>.size()> metric_phrases{
    "sets with a plan",          "tightness",           "distance ξ",
    "server utilisation Q/P",    "latency bound",       "time to detection",
    "longest latency",           "deadline misses",     "exceeded bounds",
    "tightness less that of {}", "Q/P less that of {}", "time to detection over that of {}"};

/// A load's place on a numeric axis is the middle of its range. Other values are categories.
std::optional<double> load_position(const GridAxis& axis, const GridPoint& point) {
  const auto middle = [](DrawRange<double> range) { return (range.low + range.high) / 2; };
  if (axis.key == "realtime_load") return middle(point.settings.realtime_load);
  if (axis.key == "security_load") return middle(point.settings.security_load);
  return std::nullopt;
}

Axis metric_axis(const Study& study, const StudyPlot& plot) {
  Axis axis{metric_title(study, plot)};
  if (is_time(plot.metric)) axis.quantity = Quantity::time;
  if (plot.metric == Metric::planned) axis.quantity = Quantity::share;
  if (plot.metric != Metric::tightness_gain && plot.metric != Metric::bandwidth_gain) axis.min = 0;
  if (plot.metric <= Metric::bandwidth) axis.max = 1;
  return axis;
}

PlotPoint plot_point(double x, const std::optional<Estimate>& estimate, const Axis& y) {
  if (!estimate) return {x, std::nan("")};
  const double scale = y.quantity == Quantity::time ? 1e6 / static_cast<double>(y.tick_ns) : 1;
  PlotPoint point{x, estimate->value * scale};
  if (estimate->interval) {
    point.spread = {std::max(estimate->interval->low * scale, y.min.value_or(-HUGE_VAL)),
                    std::min(estimate->interval->high * scale, y.max.value_or(HUGE_VAL))};
  }
  return point;
}

/// The plot of the points from `first` on that differ in the first axis only.
Plot panel(const Study& study, const StudyPlot& wanted, const std::vector<SweepCurve>& curves,
           std::size_t first) {
  const GridAxis along = study.grid.empty() ? GridAxis{"", {"all sets"}} : study.grid.front();
  Plot plot{wanted.title.empty() ? metric_title(study, wanted) : wanted.title,
            {axis_title(along)},
            metric_axis(study, wanted)};
  for (std::size_t axis = 1; axis < study.grid.size(); ++axis) {
    plot.title +=
        fmt::format(" · {} {}", axis_title(study.grid[axis]), study.points[first].values[axis]);
  }
  if (!load_position(along, study.points[first])) {
    plot.x.quantity = Quantity::category;
    plot.x.categories = along.values;
  }
  for (const SweepCurve& curve : curves) {
    std::vector<PlotPoint>& points = plot.series.emplace_back(Series{curve.name}).points;
    for (std::size_t i = 0; i < along.values.size(); ++i) {
      const double x = load_position(along, study.points[first + i]).value_or(i);
      points.push_back(plot_point(x, curve.estimates[first + i], plot.y));
    }
    std::stable_sort(points.begin(), points.end(),
                     [](const PlotPoint& a, const PlotPoint& b) { return a.x < b.x; });
  }
  if (wanted.metric >= Metric::tightness_gain) {
    plot.references.push_back({study.contenders[study.baseline.value()].name,
                               wanted.metric == Metric::latency_ratio ? 1.0 : 0.0,
                               Direction::horizontal});
  }
  return plot;
}

std::string_view population(Metric metric) {
  if (metric == Metric::planned) return "";
  if (metric == Metric::tightness || metric == Metric::tightness_gain) {
    return " A set with no plan has a tightness of 0.";
  }
  return " Sets with no plan are left out.";
}

}  // namespace

std::vector<SweepCurve> curves_of(const Study& study, const SweepTotals& totals,
                                  const StudyPlot& plot) {
  std::vector<SweepCurve> curves;
  const auto add = [&](const std::string& name, auto sample_at) {
    SweepCurve curve{name};
    bool any = false;
    for (const PointSummary& point : totals.points) {
      const std::optional<SampleSummary> sample = sample_at(point);
      std::optional<Estimate>& estimate = curve.estimates.emplace_back();
      if (sample) estimate = plot.average == Average::mean ? sample->mean : sample->median;
      any = any || sample;
    }
    if (any) curves.push_back(std::move(curve));
  };
  for (const std::size_t i : plot.contenders) {
    add(study.contenders[i].name,
        [&](const PointSummary& point) { return point.contenders[i].of(plot.metric); });
  }
  if (plot.metric == Metric::tightness) {
    add("upper bound", [](const PointSummary& point) { return point.tightness_bound; });
  }
  return curves;
}

std::string metric_title(const Study& study, const StudyPlot& plot) {
  if (plot.metric == Metric::planned) return "Sets with a plan";
  const std::string_view phrase = metric_phrases.at(static_cast<std::size_t>(plot.metric));
  return (plot.average == Average::mean ? "Mean " : "Median ") +
         fmt::format(fmt::runtime(phrase), study.contenders[study.baseline.value_or(0)].name);
}

std::string axis_title(const GridAxis& axis) {
  std::string title = axis.key;
  std::replace(title.begin(), title.end(), '_', ' ');
  if (title.starts_with("realtime")) title.insert(4, "-");
  if (!title.empty()) title[0] = static_cast<char>(title[0] - 'a' + 'A');
  return title;
}

std::vector<SweepPlot> sweep_plots(const Study& study, const SweepTotals& totals) {
  const std::size_t panels = study.panels();
  const std::size_t width = study.points.size() / panels;
  std::map<Metric, std::size_t> counts;
  for (const StudyPlot& wanted : study.plots) counts[wanted.metric] += panels;

  std::map<Metric, std::size_t> drawn;
  std::vector<SweepPlot> plots;
  for (const StudyPlot& wanted : study.plots) {
    const std::vector<SweepCurve> curves = curves_of(study, totals, wanted);
    for (std::size_t i = 0; i < panels; ++i) {
      const std::string number =
          counts[wanted.metric] > 1 ? fmt::format("-{}", ++drawn[wanted.metric]) : "";
      plots.push_back({fmt::format("{}{}.svg", keyword(wanted.metric), number),
                       plot_svg(panel(study, wanted, curves, i * width)),
                       fmt::format("Sets at each point: {}. Bands are 95% confidence intervals.{}",
                                   study.sets, population(wanted.metric))});
    }
  }
  return plots;
}

}  // namespace vigil
