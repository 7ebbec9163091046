#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/generator/settings.hpp"
#include "scenarios/model/scenario.hpp"

namespace vigil {

/// One way to plan each set of a study.
struct Contender {
  std::string name;
  OptimizeSettings optimize;
  Server server;
  std::optional<double> start_factor;
  std::optional<int> iterations;
};

struct GridAxis {
  std::string key;
  std::vector<std::string> values;
};

/// One combination of the grid's values.
struct GridPoint {
  std::vector<std::string> values;  ///< By axis.
  GeneratorSettings settings;
  std::optional<Duration> horizon;
};

/// What is noted of a plan. The last three compare it with the baseline's plan for the same set.
enum class Metric {
  planned,
  tightness,
  distance,
  bandwidth,
  latency_bound,
  mean_latency,
  max_latency,
  missed,
  exceeded,
  tightness_gain,
  bandwidth_gain,
  latency_ratio,
};
enum class Average { mean, median };

struct StudyPlot {
  Metric metric = Metric::tightness;
  Average average = Average::mean;
  std::string title;                    ///< Empty: one that follows from the metric.
  std::vector<std::size_t> contenders;  ///< Those to show.
};

/// An experiment: `sets` random scenarios at each point of a grid, each planned by every contender.
/// Rows count from 1, point after point.
struct Study {
  std::string name;
  std::string text;                   ///< The file as it was read.
  std::vector<std::string> settings;  ///< What `--set` changed in it, each as "path=value".
  std::vector<std::string> notes;     ///< What was inferred in reading it.
  std::uint64_t seed = 1;
  std::int64_t sets = 100;
  ParameterValues generator;
  std::vector<GridAxis> grid;
  std::vector<GridPoint> points;  ///< The first axis changes fastest. With no grid there is one.
  std::vector<Contender> contenders;
  std::optional<std::size_t> baseline;
  bool simulate = false;
  std::vector<StudyPlot> plots;

  [[nodiscard]] std::int64_t rows() const { return sets * std::ssize(points); }
  [[nodiscard]] const GridPoint& point_of(std::int64_t row) const {
    return points[(row - 1) / sets];
  }
  /// How often each plot is drawn: once for each combination of the axes after the first.
  [[nodiscard]] std::size_t panels() const {
    return grid.empty() ? 1 : points.size() / grid.front().values.size();
  }
  /// Whether a sweep of this study has figures for the metric.
  [[nodiscard]] bool measures(Metric metric) const;
};

[[nodiscard]] bool is_time(Metric metric);
/// The metric's keyword, and its unit if it has one.
std::string column_name(Metric metric);
/// Those that the study measures, in order.
std::vector<Metric> metrics_of(const Study& study);

/// Equal for two studies whose rows are the same, whatever their names, comments and plots.
std::string fingerprint(const Study& study);

}  // namespace vigil
