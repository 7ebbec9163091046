#include "analysis/paper/model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vigil::paper {
namespace {

/// Periods that are equal in theory come from the solver with errors far below this share.
constexpr double same_period = 1e-7;

Check check_of(const SecurityTask& task, Duration step) {
  Check check{task.name,         real(task.wcet),   real(task.period),
              real(task.period), real(task.period), task.weight};
  if (!task.is_open()) return check;
  const PeriodRange range = task.range.value();
  // The paper keeps a response within the period, and so a latency within two periods.
  const Duration longest =
      task.max_latency ? std::min(range.max, Duration{task.max_latency->ticks() / 2}) : range.max;
  check.desired = real(range.desired);
  check.shortest = real(step * ceil_div(range.desired, step));
  check.longest = std::max(check.shortest, real(step * (longest / step)));
  return check;
}

}  // namespace

double ServerChoice::utilisation_bound(std::size_t checks) const {
  const auto n = static_cast<double>(checks);
  // (3 − Q/P) / (3 − 2Q/P) = 1 + Q / (3P − 2Q), which keeps its digits when Q is small.
  return n * std::expm1(std::log1p(budget / period_floor()) / n);
}

Model model_of(const Scenario& scenario) {
  Model model{.time = {scenario.tick_ns}};
  for (const RealtimeTask& task : scenario.realtime_tasks) {
    model.realtime.push_back({task.wcet, task.period});
    model.load += ratio(task.wcet, task.period);
    model.burst += real(task.wcet);
  }
  for (const SecurityTask& task : scenario.security_tasks) {
    if (task.escalation_only) continue;
    model.checks.push_back(check_of(task, scenario.optimize.period_step.value_or(1_ticks)));
  }
  const Server& server = scenario.server;
  if (server.budget && server.period) {
    model.given_server = {real(*server.budget), real(*server.period)};
  }
  if (server.max_bandwidth) model.max_bandwidth = server.max_bandwidth->approximate();
  return model;
}

std::vector<double> workloads(const Model& model, const Periods& periods) {
  std::vector<double> work(periods.size());
  for (std::size_t i = 0; i < periods.size(); ++i) {
    for (std::size_t other = 0; other < periods.size(); ++other) {
      const double releases = periods[i] / periods[other];
      const bool tied = std::abs(releases - 1) <= same_period;
      if (tied ? other > i : releases < 1) continue;
      work[i] += std::ceil(releases / (1 + same_period)) * model.checks[other].wcet;
    }
  }
  return work;
}

double least_security_load(const Model& model) {
  double load = 0;
  for (const Check& check : model.checks) load += check.wcet / check.longest;
  return load;
}

double eta(const Model& model, const Periods& periods) {
  double sum = 0;
  for (std::size_t i = 0; i < periods.size(); ++i) {
    sum += model.checks[i].weight * model.checks[i].desired / periods[i];
  }
  return sum;
}

// In frequencies 1/T both η and the load are linear, so this is a fractional knapsack.
std::optional<Periods> tightest_periods(const Model& model, double floor, double capacity) {
  const std::vector<Check>& checks = model.checks;
  Periods periods;
  for (const Check& check : checks) {
    if (check.longest < floor) return std::nullopt;
    periods.push_back(check.longest);
  }
  double spare = capacity - least_security_load(model);
  if (spare < 0) return std::nullopt;

  std::vector<std::size_t> order(checks.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  const auto gain = [&](std::size_t i) {
    return checks[i].weight * checks[i].desired / checks[i].wcet;
  };
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return gain(a) > gain(b); });
  for (const std::size_t i : order) {
    const Check& check = checks[i];
    const double available = spare + check.wcet / check.longest;
    periods[i] = std::clamp(check.wcet / available, std::max(check.shortest, floor), check.longest);
    spare = std::max(0.0, available - check.wcet / periods[i]);
  }
  return periods;
}

}  // namespace vigil::paper
