#include "analysis/optimize/hasan2016/grid_search.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>

#include "analysis/numeric/bisect.hpp"

namespace vigil::paper {
namespace {

Duration whole_ticks(double ticks) {
  return Duration{
      static_cast<std::int64_t>(std::clamp(ticks, 0.0, Duration{max_ticks}.approximate()))};
}

class BudgetSearch {
 public:
  BudgetSearch(const Model& model, const Periods& periods)
      : model_(model), periods_(periods), work_(workloads(model, periods)) {}

  /// The largest budget of at least `least` that serves with this period. Throws EffortSpent.
  std::optional<Duration> largest_budget(Duration period, Duration least) {
    const double share = std::min(model_.max_bandwidth, (1 - model_.load) * (1 + 1e-12));
    Duration most = std::min(period, whole_ticks(share * period.approximate()));
    // A smaller budget bears less interference, but may meet less too. So no budget up to `most`
    // serves that meets more than `most` bears, and `most` falls until it bears what it meets.
    while (most >= least) {
      const Duration bearable = bearable_interference(most, period);
      if (!completes(least, period, bearable)) break;
      const Duration low = last_that_holds(least, most + 1_ticks, [&](Duration budget) {
        return completes(budget, period, bearable);
      });
      if (completes(low, period, bearable_interference(low, period))) return low;
      most = low - 1_ticks;
    }
    return std::nullopt;
  }

 private:
  /// The largest Δ with (Q/P)·(Tᵢ − (P − Q) − Δ) ≥ Iᵢ for every check; negative if there is none.
  [[nodiscard]] Duration bearable_interference(Duration budget, Duration period) const {
    double least = std::numeric_limits<double>::max();
    for (std::size_t i = 0; i < work_.size(); ++i) {
      least = std::min(least, periods_[i] - work_[i] * ratio(period, budget));
    }
    least -= (period - budget).approximate();
    return least < 0 ? Duration{-1} : whole_ticks(least);
  }

  /// Whether the busy period w(Q) is within both the period and Q + `interference`.
  bool completes(Duration budget, Duration period, Duration interference) {
    const Duration limit = budget + std::min(period - budget, interference);
    return model_.realtime.time_to_serve(budget, effort_, {}, limit) <= limit;
  }

  const Model& model_;
  const Periods& periods_;
  std::vector<double> work_;
  Effort effort_{200'000'000};
};

}  // namespace

Grid grid_for(const Model& model) {
  double longest = std::numeric_limits<double>::max();
  for (const Check& check : model.checks) longest = std::min(longest, check.longest);
  const double tick_ms = static_cast<double>(model.tick_ns) / 1e6;
  const double decades = std::round(std::log10(longest * tick_ms / 5000));
  const auto scaled = [&](double ms) {
    return std::max(1_ticks, whole_ticks(std::round(ms * std::pow(10, decades) / tick_ms)));
  };
  return {scaled(1), scaled(0.5), scaled(2500)};
}

Step<ServerChoice> search_grid(const Model& model, const Periods& periods, const Grid& grid) try {
  BudgetSearch search(model, periods);
  Duration best_budget;
  Duration best_period = 1_ticks;
  // Long periods tend to be the best, and a good Q/P early rules out most others in one test.
  for (std::int64_t point = (grid.last - grid.first) / grid.step; point >= 0; --point) {
    const Duration period = grid.first + grid.step * point;
    const Duration as_good{static_cast<std::int64_t>(Wide{period.ticks()} * best_budget.ticks() /
                                                     best_period.ticks())};
    if (const std::optional<Duration> budget = search.largest_budget(period, as_good + 1_ticks)) {
      best_budget = *budget;
      best_period = period;
    }
  }
  if (best_budget == Duration{}) return {gp::Termination::infeasible};
  return {gp::Termination::optimal, {best_budget.approximate(), best_period.approximate()}};
} catch (const EffortSpent&) {
  return {gp::Termination::not_converged};
}

}  // namespace vigil::paper
