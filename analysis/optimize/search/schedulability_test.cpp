#include "analysis/optimize/search/schedulability_test.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/analyze.hpp"
#include "analysis/optimize/search/idle_table.hpp"
#include "analysis/response_time/task_set.hpp"
#include "scenarios/model/priorities.hpp"

namespace vigil {
namespace {

/// A trial that needs more than this counts as a no. The final analysis has far more.
std::int64_t terms_per_trial(std::size_t tasks) {
  return 20'000'000 + 8 * static_cast<std::int64_t>(tasks * tasks);
}

Workload tasks_above(const Scenario& scenario) {
  const std::vector<TaskId> order = realtime_order(scenario);
  const std::size_t count = tasks_above_server(scenario, scenario.server.above);
  Workload above;
  for (std::size_t rank = 0; rank < count; ++rank) above.add(realtime_jobs(scenario, order[rank]));
  return above;
}

class BackgroundTest : public SchedulabilityTest {
 public:
  BackgroundTest(const Scenario& scenario, SearchCost& cost)
      : space_(scenario), idle_(tasks_above(scenario)), order_(space_.size()), cost_(cost) {
    std::iota(order_.begin(), order_.end(), std::size_t{0});
  }

  bool meets_deadlines(const Periods& periods, Periods& responses) override {
    ++cost_.trials;
    if (is_far_overloaded(periods)) return false;
    const auto key = [&](std::size_t i) { return std::pair{periods[i], i}; };
    std::sort(order_.begin(), order_.end(),
              [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
    const std::int64_t terms = terms_per_trial(periods.size());
    Effort effort{terms};
    bool met = false;
    try {
      met = respond_in_order(periods, responses, effort);
    } catch (const EffortSpent&) {
      ++cost_.undecided;
    }
    cost_.terms += terms - effort.left();
    return met;
  }

  [[nodiscard]] bool is_plain() const override { return true; }

 private:
  /// A short cut only: with this margin, the exact test would say no as well.
  [[nodiscard]] bool is_far_overloaded(const Periods& periods) const {
    double load = 0;
    for (std::size_t i = 0; i < periods.size(); ++i)
      load += ratio(space_.checks[i].cost, periods[i]);
    return load > space_.share + 1e-9;
  }

  bool respond_in_order(const Periods& periods, Periods& responses, Effort& effort) {
    responses.resize(periods.size());
    Duration time = 1_ticks;  // No task responds sooner than the one above it.
    for (std::size_t rank = 0; rank < order_.size(); ++rank) {
      const std::size_t check = order_[rank];
      time = least_fixed_point(time, periods[check], [&](Duration window) {
        effort.spend(rank + 4);
        Wide work = space_.checks[check].cost.ticks();
        for (std::size_t higher = 0; higher < rank; ++higher) {
          const std::size_t other = order_[higher];
          work += Wide{ceil_div(window, periods[other])} * space_.checks[other].cost.ticks();
        }
        return idle_.time_for(saturated(work), periods[check], effort);
      });
      if (time > periods[check]) return false;
      responses[check] = time;
    }
    return true;
  }

  PeriodSpace space_;
  IdleTable idle_;
  std::vector<std::size_t> order_;
  SearchCost& cost_;
};

class FullAnalysisTest : public SchedulabilityTest {
 public:
  FullAnalysisTest(Scenario scenario, SearchCost& cost) : plan_(std::move(scenario)), cost_(cost) {}

  bool meets_deadlines(const Periods& periods, Periods& responses) override {
    plan_ = with_periods(std::move(plan_), periods);
    const Periods all = response_times_if_met(plan_, cost_);
    responses.assign(all.end() - static_cast<std::ptrdiff_t>(periods.size()), all.end());
    return std::count(all.begin(), all.end(), endless) == 0;
  }

  [[nodiscard]] bool is_plain() const override { return false; }

 private:
  Scenario plan_;
  SearchCost& cost_;
};

}  // namespace

std::unique_ptr<SchedulabilityTest> background_test(const Scenario& scenario, SearchCost& cost) {
  return std::make_unique<BackgroundTest>(scenario, cost);
}

std::unique_ptr<SchedulabilityTest> schedulability_test_for(const Scenario& scenario,
                                                            SearchCost& cost) {
  const bool plain_checks =
      std::none_of(scenario.security_tasks.begin(), scenario.security_tasks.end(),
                   [](const SecurityTask& check) { return check.atomic || !check.after.empty(); });
  if (plain_checks && scenario.policy() == Policy::background && !scenario.server.above &&
      !scenario.escalation) {
    return background_test(scenario, cost);
  }
  return std::make_unique<FullAnalysisTest>(scenario, cost);
}

Periods response_times_if_met(const Scenario& plan, SearchCost& cost) {
  constexpr std::int64_t set_up_per_task = 200;  // In terms that take as long.
  const std::int64_t terms = terms_per_trial(plan.task_count());
  FixedPointSearch search{terms, true};
  Periods bounds;
  for (const ResponseTime& response : response_times(TaskSet{plan}, search)) {
    bounds.push_back(response.late ? endless : response.bound);
    if (response.stopped && !response.late) ++cost.undecided;
  }
  ++cost.trials;
  cost.terms +=
      terms - search.left() + set_up_per_task * static_cast<std::int64_t>(plan.task_count());
  return bounds;
}

}  // namespace vigil
