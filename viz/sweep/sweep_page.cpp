#include "viz/sweep/sweep_page.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "scenarios/text/time_format.hpp"
#include "viz/escaping/shell_word.hpp"
#include "viz/report/page.hpp"

namespace vigil {
namespace {

std::string count_of(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string estimate_text(const std::optional<Estimate>& estimate, const StudyPlot& plot) {
  if (!estimate) return "-";
  const auto text = [&](double value) {
    if (is_time(plot.metric)) return TimeFormat{1'000'000}.rounded(value);
    if (plot.metric == Metric::planned) return fmt::format("{:.0f}%", 100 * value);
    return fmt::format("{:.3f}", value);
  };
  if (!estimate->interval) return text(estimate->value);
  const auto [low, high] = *estimate->interval;
  if (plot.average == Average::mean && plot.metric != Metric::planned) {
    return fmt::format("{} ±{}", text(estimate->value), text((high - low) / 2));
  }
  return fmt::format("{} ({} to {})", text(estimate->value), text(low), text(high));
}

Table metric_table(const Study& study, const SweepTotals& totals, const StudyPlot& plot) {
  Table table{metric_title(study, plot)};
  const std::vector<SweepCurve> curves = curves_of(study, totals, plot);
  for (const GridAxis& axis : study.grid) table.columns.push_back({axis_title(axis), Align::left});
  for (const SweepCurve& curve : curves) table.columns.push_back({curve.name});
  for (std::size_t point = 0; point < study.points.size() && !curves.empty(); ++point) {
    const std::vector<std::string>& values = study.points[point].values;
    std::vector<Text>& row = table.rows.emplace_back(values.begin(), values.end());
    for (const SweepCurve& curve : curves) {
      row.emplace_back(estimate_text(curve.estimates[point], plot));
    }
  }
  return table;
}

/// Whether any method beats the baseline, for a study that looks at tightness.
void remark_on_baseline(const Study& study, const SweepTotals& totals, std::vector<Text>& remarks) {
  const bool wanted = std::any_of(study.plots.begin(), study.plots.end(), [](const StudyPlot& p) {
    return p.metric == Metric::tightness || p.metric == Metric::tightness_gain;
  });
  if (!wanted || !study.baseline) return;
  const std::string& baseline = study.contenders[*study.baseline].name;
  const std::size_t before = remarks.size();
  for (std::size_t i = 0; i < study.contenders.size(); ++i) {
    const NotedRows& rows = totals.tighter_than_baseline[i];
    if (rows.count == 0) continue;
    remarks.emplace_back(fmt::format("{} is tighter than {} on {}, first in row {}.",
                                     study.contenders[i].name, baseline,
                                     count_of(rows.count, "set"), rows.first));
  }
  if (remarks.size() == before) {
    remarks.emplace_back(fmt::format("No method is tighter than {} on any set.", baseline));
  }
}

}  // namespace

std::string study_arguments(const Study& study) {
  std::string words = "study.yaml";
  for (const std::string& setting : study.settings) words += " --set " + shell_word(setting);
  return words;
}

Summary sweep_summary(const Study& study, const SweepTotals& totals) {
  Summary summary;
  if (const NotedRows& wrong = totals.contradictions; wrong.count > 0) {
    summary.verdict.emplace_back(
        fmt::format("Vigil contradicted itself: a certified plan missed a deadline or exceeded a "
                    "bound on {}, first in row {}.",
                    count_of(wrong.count, "set"), wrong.first),
        Tone::bad);
  }
  summary.verdict.emplace_back(fmt::format("Tried {} on {}.",
                                           count_of(std::ssize(study.contenders), "method"),
                                           count_of(study.rows(), "random set")));
  if (study.simulate && totals.contradictions.count == 0) {
    summary.verdict.emplace_back("In simulation no plan missed a deadline or exceeded a bound.",
                                 Tone::good);
  }
  remark_on_baseline(study, totals, summary.remarks);
  summary.remarks.emplace_back(fmt::format("Each point has {}. Intervals are at 95% confidence.",
                                           count_of(study.sets, "set")));
  for (const StudyPlot& plot : study.plots) {
    Table table = metric_table(study, totals, plot);
    if (!table.rows.empty()) summary.tables.push_back(std::move(table));
  }
  return summary;
}

std::string sweep_page(const Study& study, const SweepTotals& totals,
                       const std::vector<SweepPlot>& plots) {
  Page page{"Sweep", study.name, sweep_summary(study, totals)};
  for (const SweepPlot& plot : plots) page.figures.push_back({plot.svg, plot.caption});
  page.repeat = {{"Command", fmt::format("vigil sweep {} -o results", study_arguments(study))},
                 {"The scenario of row N",
                  fmt::format("vigil generate --study {} --row N", study_arguments(study))},
                 {"Seed", std::to_string(study.seed)}};
  page.scenario_yaml = study.text;
  return page_html(page);
}

}  // namespace vigil
