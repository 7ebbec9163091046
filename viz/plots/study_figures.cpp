#include "viz/plots/study_figures.hpp"

#include <algorithm>

#include "viz/plots/plot.hpp"
#include "viz/text/exposure.hpp"

namespace vigil {

std::vector<Figure> comparison_figures(const Comparison& comparison) {
  constexpr std::size_t most_figures = 12;
  std::vector<Figure> figures;
  for (const LatencySubject& subject : subjects_of(comparison)) {
    if (!subject.has_distribution || figures.size() == most_figures) continue;
    Plot plot = latency_plot(subject.title, comparison.variants.front().results.scenario.tick_ns);
    for (Exposure exposure : subject.exposures) {
      if (!exposure.latency) continue;
      // Missed attacks count too, so that their curve ends below 100%.
      const double detected = exposure.attacks == 0 ? 1
                                                    : 1 - ratio(Duration{exposure.undetected},
                                                                Duration{exposure.attacks});
      for (CurvePoint& point : exposure.latency->curve) point.share *= detected;
      add_latency(plot, exposure.variant->label + (exposure.starved ? " (starved)" : ""),
                  *exposure.latency, exposure.bound);
    }
    const bool sampled = subject.exposures.front().attacks > 0;
    if (!plot.series.empty())
      figures.push_back({plot_svg(plot), sampled ? "The same sampled attack times in every variant."
                                                 : "Exact, for a lasting attack at every tick."});
  }
  return figures;
}

std::vector<Figure> validation_figures(const Validation& validation) {
  const std::int64_t tick_ns = validation.results.plan->tick_ns;
  Plot plot{
      .title = "How near the search came to each bound",
      .x = {.title = "bound", .quantity = Quantity::time, .tick_ns = tick_ns, .logarithmic = true},
      .y = {.title = "worst seen / bound", .quantity = Quantity::share, .min = 0},
      .series = {{"response time", Stroke::points}, {"latency", Stroke::points}},
      .references = {{"bound", 1, Direction::horizontal}}};
  for (const WorstCase& worst : validation.worst_cases) {
    if (worst.bound && worst.seen)
      plot.series[worst.measure == Measure::response ? 0 : 1].points.push_back(
          {worst.bound->approximate(), ratio(*worst.seen, *worst.bound)});
  }
  std::erase_if(plot.series, [](const Series& series) { return series.points.empty(); });
  if (plot.series.empty()) return {};
  for (Series& series : plot.series) {
    std::stable_sort(series.points.begin(), series.points.end(),
                     [](const PlotPoint& a, const PlotPoint& b) { return a.x < b.x; });
  }
  return {{plot_svg(plot),
           "A point on the line is a bound that some run reaches. One above it would be a fault."}};
}

}  // namespace vigil
