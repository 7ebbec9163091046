#include <algorithm>
#include <functional>

#include <gmock/gmock.h>

#include "analysis/analyze.hpp"
#include "analysis/optimize/optimize.hpp"
#include "analysis/optimize/tightness.hpp"
#include "scenarios/base/random.hpp"
#include "scenarios/validation/validate_scenario.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {
namespace {

/// Loaded so that the desired periods seldom fit and the largest mostly do.
Scenario small_open_set(Random& random, std::int64_t checks, std::int64_t range) {
  Scenario scenario;
  for (std::int64_t i = random.between(1, 3); i > 0; --i) {
    const std::int64_t period = random.between(4, 20);
    scenario.realtime_tasks.push_back(
        realtime("r" + std::to_string(i), random.between(1, period / 4), period));
  }
  for (std::int64_t i = 0; i < checks; ++i) {
    const std::int64_t wcet = random.between(1, 6);
    const std::int64_t desired = wcet * random.between(checks, 2 * checks) + random.between(0, 3);
    scenario.security_tasks.push_back(
        open_security("s" + std::to_string(i), wcet, desired, desired + range));
    scenario.security_tasks.back().weight = static_cast<double>(random.between(1, 3));
  }
  return scenario;
}

double worst_weighted_latency(const Scenario& plan) {
  const Bounds bounds = analyze(plan);
  double worst = 0;
  for (TaskId id = plan.security_id(0); id < plan.task_count(); ++id) {
    worst = std::max(
        worst, plan.security_task(id).weight * bounds.tasks[id].latency.value().approximate());
  }
  return worst;
}

bool keeps_precedence(const Scenario& plan) {
  return std::all_of(
      plan.security_tasks.begin(), plan.security_tasks.end(), [&](const SecurityTask& check) {
        return std::all_of(check.after.begin(), check.after.end(), [&](const std::string& name) {
          return check.period % plan.task(plan.find_task(name).value()).period == Duration{};
        });
      });
}

/// The highest score over every choice of periods that the analysis passes in the background.
std::optional<double> brute_force(Scenario plan,
                                  const std::function<double(const Scenario&)>& score,
                                  std::size_t from = 0) {
  plan.server = {.policy = Policy::background};
  if (from == plan.security_tasks.size()) {
    if (!keeps_precedence(plan) || analyze(plan).verdict != Verdict::schedulable)
      return std::nullopt;
    return score(plan);
  }
  std::optional<double> best;
  SecurityTask& check = plan.security_tasks[from];
  for (check.period = check.range->desired; check.period <= check.range->max;
       check.period += 1_ticks) {
    if (check.period % plan.optimize.period_step.value_or(1_ticks) == Duration{})
      best = std::max(best, brute_force(plan, score, from + 1));
  }
  return best;
}

void expect_optimal(std::uint64_t sets, const std::function<void(Scenario&, Random&)>& vary) {
  int squeezed = 0;
  for (std::uint64_t seed = 0; seed < sets; ++seed) {
    Random random{seed};
    const std::int64_t checks = seed % 8 == 0 ? 4 : 2 + static_cast<std::int64_t>(seed % 2);
    Scenario scenario = small_open_set(random, checks, checks == 2 ? 30 : checks == 3 ? 11 : 6);
    vary(scenario, random);
    const auto score = [&](const Scenario& plan) {
      return scenario.optimize.objective == Objective::latency ? -worst_weighted_latency(plan)
                                                               : quality_of(plan).tightness;
    };
    const std::optional<double> optimum = brute_force(scenario, score);
    const PlanResult result = optimize(scenario);
    ASSERT_EQ(result.completed.has_value(), optimum.has_value()) << "seed " << seed;
    if (!optimum) continue;
    EXPECT_NEAR(score(*result.completed), *optimum, 1e-9) << "seed " << seed;
    EXPECT_LE(result.quality.tightness, result.quality.tightness_bound + 1e-9) << "seed " << seed;
    squeezed += result.quality.tightness < 1 ? 1 : 0;
  }
  EXPECT_GT(squeezed, sets / 4);
}

TEST(Exact, EqualsBruteForce) {
  expect_optimal(120, [](Scenario&, Random&) {});
}

TEST(Exact, EqualsBruteForceOnAPeriodStep) {
  expect_optimal(80, [](Scenario& scenario, Random& random) {
    scenario.optimize.period_step = Duration{random.between(2, 5)};
  });
}

TEST(Exact, EqualsBruteForceUnderMaxLatency) {
  expect_optimal(60, [](Scenario& scenario, Random& random) {
    SecurityTask& check = scenario.security_tasks.back();
    check.max_latency = check.range->desired + Duration{random.between(5, 25)};
  });
}

TEST(Exact, EqualsBruteForceUnderPrecedence) {
  expect_optimal(80, [](Scenario& scenario, Random& random) {
    scenario.security_tasks.back().after = {"s0"};
    scenario.security_tasks.back().range->max += 12_ticks;
    if (scenario.security_tasks.size() > 2 && random.one_in(2))
      scenario.security_tasks.back().after.emplace_back("s1");
  });
}

TEST(Exact, EqualsBruteForceOnTheLatencyObjective) {
  expect_optimal(
      50, [](Scenario& scenario, Random&) { scenario.optimize.objective = Objective::latency; });
}

Scenario worked_case() {
  return scenario_of(
      {realtime("a", 2000, 10000), realtime("b", 5000, 25000), realtime("c", 10000, 100000)},
      {open_security("x", 40000, 250000, 5000000), open_security("y", 60000, 500000, 5000000)});
}

TEST(Exact, ItsServerSpansTheLowestChecksResponse) {
  const Scenario plan = optimize(worked_case()).completed.value();
  EXPECT_EQ(plan.server, server_of(Policy::opportunistic, 100000, 200000));
  EXPECT_EQ(analyze(plan).tasks.back().response, 200000_ticks);
}

TEST(Exact, KeepsToACapUnderEveryPolicyThatEnforcesOne) {
  for (const Policy policy : {Policy::deferrable, Policy::polling, Policy::sporadic}) {
    for (const std::optional<std::string>& above :
         {std::optional<std::string>{}, std::optional<std::string>{"b"}}) {
      Scenario scenario = worked_case();
      scenario.server = {.policy = policy, .above = above, .max_bandwidth = Decimal{1, 10}};
      const PlanResult result = optimize(scenario);
      ASSERT_TRUE(result.completed);
      EXPECT_NO_THROW(validate_scenario(*result.completed));
      EXPECT_LE(10 * result.completed->server.budget.value(),
                result.completed->server.period.value());
      EXPECT_GT(result.quality.tightness, 0.85 * result.quality.tightness_bound);
    }
  }
}

TEST(Exact, KeepsAGivenBudgetOrPeriod) {
  Scenario scenario = worked_case();
  scenario.server = {.policy = Policy::sporadic, .budget = 1500_ticks, .above = "a"};
  EXPECT_EQ(optimize(scenario).completed.value().server.budget, 1500_ticks);
  scenario.server = {.policy = Policy::polling, .period = 7000_ticks};
  EXPECT_EQ(optimize(scenario).completed.value().server.period, 7000_ticks);
}

TEST(Exact, DividesAFixedSuccessorsPeriod) {
  Scenario scenario = scenario_of({}, {open_security("first", 1, 20, 90), security("then", 1, 77)});
  scenario.security_tasks[1].after = {"first"};
  EXPECT_EQ(optimize(scenario).completed.value().security_tasks[0].period, 77_ticks);
}

}  // namespace
}  // namespace vigil
