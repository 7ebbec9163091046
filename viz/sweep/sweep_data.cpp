#include "viz/sweep/sweep_data.hpp"

#include <array>
#include <string_view>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "viz/escaping/csv.hpp"
#include "viz/json/result_json.hpp"

namespace vigil {
namespace {

constexpr std::array<std::string_view, 8> statistic_names{
    "mean", "mean_low", "mean_high", "median", "median_low", "median_high", "min", "max"};

/// In the order of `statistic_names`, to the digits that the rows have. Empty where there is none.
std::vector<std::string> statistic_cells(const SampleSummary& sample) {
  const auto cell = [](double value) { return fmt::format("{:.7g}", value); };
  std::vector<std::string> cells;
  for (const Estimate& estimate : {sample.mean, sample.median}) {
    cells.push_back(cell(estimate.value));
    cells.push_back(estimate.interval ? cell(estimate.interval->low) : "");
    cells.push_back(estimate.interval ? cell(estimate.interval->high) : "");
  }
  cells.push_back(cell(sample.min));
  cells.push_back(cell(sample.max));
  return cells;
}

Json sample_json(const SampleSummary& sample) {
  Json json{{"count", sample.count}};
  const std::vector<std::string> cells = statistic_cells(sample);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    json[std::string{statistic_names[i]}] = cells[i].empty() ? Json{} : Json(std::stod(cells[i]));
  }
  return json;
}

Json point_json(const Study& study, const GridPoint& point, const PointSummary& summary) {
  Json json{{"parameters", Json::object()},
            {"tightness_bound", sample_json(summary.tightness_bound)}};
  for (std::size_t axis = 0; axis < study.grid.size(); ++axis) {
    json["parameters"][study.grid[axis].key] = point.values[axis];
  }
  for (std::size_t i = 0; i < study.contenders.size(); ++i) {
    Json method{{"name", study.contenders[i].name}};
    for (const Metric metric : metrics_of(study)) {
      const std::optional<SampleSummary>& sample = summary.contenders[i].of(metric);
      method[column_name(metric)] = sample ? sample_json(*sample) : Json{};
    }
    json["methods"].push_back(std::move(method));
  }
  return json;
}

}  // namespace

std::string summary_csv(const Study& study, const SweepTotals& totals) {
  std::string text;
  for (const GridAxis& axis : study.grid) text += axis.key + ',';
  text += fmt::format("method,metric,count,{}\n", fmt::join(statistic_names, ","));
  for (std::size_t point = 0; point < study.points.size(); ++point) {
    const auto add = [&](std::string_view method, std::string_view metric,
                         const SampleSummary& sample) {
      for (const std::string& value : study.points[point].values) text += csv_cell(value) + ',';
      text += fmt::format("{},{},{},{}\n", csv_cell(method), metric, sample.count,
                          fmt::join(statistic_cells(sample), ","));
    };
    const PointSummary& summary = totals.points[point];
    add("", "tightness_bound", summary.tightness_bound);
    for (std::size_t i = 0; i < study.contenders.size(); ++i) {
      for (const Metric metric : metrics_of(study)) {
        const std::optional<SampleSummary>& sample = summary.contenders[i].of(metric);
        if (sample) add(study.contenders[i].name, column_name(metric), *sample);
      }
    }
  }
  return text;
}

std::string summary_json(const Study& study, const SweepTotals& totals) {
  Json json{{"format", file_format},
            {"name", study.name},
            {"seed", study.seed},
            {"sets", study.sets},
            {"rows", study.rows()},
            {"baseline", study.baseline ? Json(study.contenders[*study.baseline].name) : Json{}},
            {"contradictions", totals.contradictions.count}};
  for (std::size_t point = 0; point < study.points.size(); ++point) {
    json["points"].push_back(point_json(study, study.points[point], totals.points[point]));
  }
  return json_text(json);
}

}  // namespace vigil
