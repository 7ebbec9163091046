#include "analysis/optimize/hasan2016/knapsacks.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace vigil::paper {
namespace {

constexpr int scan_points = 256;
constexpr int zoom_points = 16;

const Check& most_urgent(const Model& model) {
  return *std::min_element(model.checks.begin(), model.checks.end(),
                           [](const Check& a, const Check& b) { return a.longest < b.longest; });
}

/// More budget raises the bound and lowers the floor, so a period gets all that it can have.
ServerChoice fullest_server(const Model& model, double period) {
  const double whole = std::floor(period);
  return {std::floor(std::min((1 - model.load) * whole - model.burst, model.max_bandwidth * whole)),
          whole};
}

std::optional<Periods> periods_in(const Model& model, const ServerChoice& server) {
  if (server.budget < 1) return std::nullopt;
  return tightest_periods(model, server.period_floor(),
                          server.utilisation_bound(model.checks.size()));
}

/// A longer server period gives a higher bound but a higher floor, and η has a kink wherever a
/// check meets an end of its range. So scan the whole interval, then zoom in on the best point.
std::optional<ServerChoice> best_server(const Model& model) {
  // The floor, with Q rounded down by up to a tick, must not exceed any check's longest period.
  const double ceiling = most_urgent(model).longest - 2;
  double low = std::max(1.0, model.burst / (1 - model.load));
  double high = std::min((ceiling - 2 * model.burst) / (1 + 2 * model.load),
                         ceiling / (3 - 2 * model.max_bandwidth));
  std::optional<ServerChoice> best;
  double best_eta = 0;
  for (int points = scan_points; high > low * (1 + 1e-9); points = zoom_points) {
    const double spacing = std::pow(high / low, 1.0 / points);
    for (int point = 0; point <= points; ++point) {
      const ServerChoice server = fullest_server(model, high / std::pow(spacing, point));
      const std::optional<Periods> periods = periods_in(model, server);
      if (!periods || eta(model, *periods) <= best_eta) continue;
      best_eta = eta(model, *periods);
      best = server;
    }
    if (!best || high - low < 1) break;
    low = std::max(low, best->period / spacing);
    high = std::min(high, best->period * spacing);
  }
  return best;
}

}  // namespace

Proposal solve_jointly(const Model& model) {
  const std::optional<ServerChoice> server =
      model.given_server ? model.given_server : best_server(model);
  std::optional<Periods> periods = server ? periods_in(model, *server) : std::nullopt;
  if (periods) return {std::move(*periods), server};
  const Check& check = most_urgent(model);
  return {.failure = infeasibility::UtilisationBoundUnmet{
              model.given_server.has_value(), least_security_load(model), check.id, check.longest}};
}

Proposal solve_without_server(const Model& model) {
  double floor = 0;
  for (const JobStream& task : model.realtime.streams())
    floor = std::max(floor, task.period.approximate());
  const auto tasks = static_cast<double>(model.realtime_count + model.checks.size());
  const double bound = tasks * std::expm1(std::numbers::ln2 / tasks);
  if (std::optional<Periods> periods = tightest_periods(model, floor, bound - model.load)) {
    return {std::move(*periods)};
  }
  if (const Check& check = most_urgent(model); check.longest < floor) {
    return {.failure = infeasibility::PeriodBelowRealtimePeriod{check.id, check.longest, floor}};
  }
  return {.failure =
              infeasibility::OverLiuLaylandBound{model.load + least_security_load(model), bound}};
}

}  // namespace vigil::paper
