#include "tools/workflows/sweep/rows.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "analysis/optimize/optimize.hpp"
#include "analysis/optimize/tightness.hpp"
#include "scenarios/generator/study_file.hpp"
#include "sim/simulate.hpp"
#include "tools/workflows/run/plan_and_run.hpp"
#include "tools/workflows/sweep/random_sets.hpp"
#include "viz/escaping/csv.hpp"

namespace vigil {
namespace {

std::vector<Metric> row_metrics(const Study& study) {
  std::vector<Metric> metrics = metrics_of(study);
  std::erase_if(metrics, [](Metric metric) { return metric >= Metric::tightness_gain; });
  return metrics;
}

double milliseconds(double ticks, const Plan& plan) {
  return ticks * static_cast<double>(plan.tick_ns) / 1e6;
}

void raise_to(std::optional<double>& largest, Duration time, const Plan& plan) {
  largest = std::max(largest.value_or(0), milliseconds(static_cast<double>(time.ticks()), plan));
}

void measure_run(PlanFigures& figures, const Plan& plan, const Bounds& bounds) {
  const RunResult run = simulate(plan, {.percentiles = false});
  figures.of(Metric::missed) = static_cast<double>(run.total_missed());
  figures.of(Metric::exceeded) =
      static_cast<double>(find_violations(plan, bounds, run).exceeded_bounds.size());
  double sum = 0;
  std::optional<double> largest;
  for (TaskId id = plan.first_check(); id < plan.task_count(); ++id) {
    const std::optional<LatencyStatistics>& latency = run.tasks[id].latency;
    if (!latency) return;  // Leaving out a check that never finished would flatter the plan.
    sum += latency->mean;
    raise_to(largest, latency->max, plan);
  }
  figures.of(Metric::max_latency) = largest;
  figures.of(Metric::mean_latency) =
      milliseconds(sum / static_cast<double>(plan.check_order.size()), plan);
}

PlanFigures measure_plan(const Study& study, const Contender& contender, const Scenario& set) {
  const PlanResult result =
      optimize(entered_by(contender, set), {contender.start_factor, contender.iterations});
  PlanFigures figures{};
  figures.of(Metric::planned) = result.completed ? 1 : 0;
  figures.of(Metric::tightness) = result.completed ? result.quality.tightness : 0;
  if (!result.completed) return figures;

  const Plan plan = resolve(*result.completed);
  figures.of(Metric::distance) = result.quality.distance;
  if (plan.server.policy != Policy::background) {
    figures.of(Metric::bandwidth) = ratio(plan.server.budget, plan.server.period);
  }
  const Bounds& bounds = result.bounds.value();
  for (const TaskBounds& task : bounds.tasks) {
    if (task.latency) raise_to(figures.of(Metric::latency_bound), *task.latency, plan);
  }
  if (study.simulate) measure_run(figures, plan, bounds);
  return figures;
}

void compare_with(const PlanFigures& baseline, PlanFigures& figures) {
  const auto compare = [&](Metric result, Metric metric, auto operation) {
    if (!figures.of(metric) || !baseline.of(metric)) return;
    figures.of(result) = operation(*figures.of(metric), *baseline.of(metric));
  };
  compare(Metric::tightness_gain, Metric::tightness, std::minus{});
  compare(Metric::bandwidth_gain, Metric::bandwidth, std::minus{});
  compare(Metric::latency_ratio, Metric::mean_latency, std::divides{});
}

/// Takes the last cell off a line.
std::optional<double> pop_figure(std::string_view& line) {
  const std::size_t comma = std::min(line.rfind(','), line.size());
  const std::string_view cell = line.substr(std::min(comma + 1, line.size()));
  line = line.substr(0, comma);
  double value = 0;
  const auto parsed = std::from_chars(cell.data(), cell.data() + cell.size(), value);
  return parsed.ec == std::errc{} ? std::optional{value} : std::nullopt;
}

}  // namespace

std::string row_heading(const Study& study) {
  std::string line = "row";
  for (const GridAxis& axis : study.grid) line += ',' + axis.key;
  line += ",set.realtime_tasks,set.security_tasks,set.realtime_load,set.security_load";
  line += ",set.tightness_bound";
  for (const Contender& contender : study.contenders) {
    for (const Metric metric : row_metrics(study)) {
      line += ',' + csv_cell(contender.name + '.' + column_name(metric));
    }
  }
  return line;
}

std::string compute_row(const Study& study, std::int64_t row) {
  const Scenario set = scenario_of_row(study, row);
  double realtime_load = 0;
  for (const RealtimeTask& task : set.realtime_tasks) {
    realtime_load += ratio(task.wcet, task.period);
  }
  double security_load = 0;
  for (const SecurityTask& check : set.security_tasks) {
    security_load += ratio(check.wcet, check.range->desired);
  }

  std::string line = std::to_string(row);
  for (const std::string& value : study.point_of(row).values) line += ',' + csv_cell(value);
  line +=
      fmt::format(",{},{},{:.7g},{:.7g},{:.7g}", set.realtime_tasks.size(),
                  set.security_tasks.size(), realtime_load, security_load, tightness_bound(set));
  const std::vector<Metric> metrics = row_metrics(study);
  for (const Contender& contender : study.contenders) {
    const PlanFigures figures = measure_plan(study, contender, set);
    for (const Metric metric : metrics) {
      line += figures.of(metric) ? fmt::format(",{:.7g}", *figures.of(metric)) : ",";
    }
  }
  return line;
}

RowFigures read_row(const Study& study, std::string_view line) {
  RowFigures row{.plans = std::vector<PlanFigures>(study.contenders.size())};
  const std::vector<Metric> metrics = row_metrics(study);
  for (std::size_t plan = row.plans.size(); plan-- > 0;) {
    for (std::size_t column = metrics.size(); column-- > 0;) {
      row.plans[plan].of(metrics[column]) = pop_figure(line);
    }
  }
  row.tightness_bound = pop_figure(line).value_or(0);
  for (std::size_t i = 0; study.baseline && i < row.plans.size(); ++i) {
    if (i != *study.baseline) compare_with(row.plans[*study.baseline], row.plans[i]);
  }
  return row;
}

}  // namespace vigil
