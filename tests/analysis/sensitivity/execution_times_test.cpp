#include <gmock/gmock.h>

#include "analysis/sensitivity/load.hpp"
#include "analysis/sensitivity/margins.hpp"
#include "scenarios/model/growth.hpp"
#include "scenarios/validation/validate_scenario.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {
namespace {

Decimal margin_of(const Scenario& plan) {
  VariantAnalysis analysis;
  return wcet_margin(plan, analysis);
}

std::optional<Duration> largest_wcet(const Scenario& plan, TaskId id) {
  VariantAnalysis analysis;
  return max_wcet(plan, id, analysis);
}

// Harmonic periods are schedulable up to a load of exactly 1.
Scenario harmonic_set() {
  return scenario_of({realtime("a", 2000, 10000), realtime("b", 6000, 20000)},
                     {security("scan", 12000, 40000)});
}

TEST(WcetMargin, FillsAHarmonicSet) {
  EXPECT_EQ(load_of(harmonic_set()), 0.8);
  EXPECT_EQ(margin_of(harmonic_set()), (Decimal{25, 100}));
}

TEST(WcetMargin, GrowsContextSwitchesWithTheirJobs) {
  Scenario plan = harmonic_set();
  plan.context_switch = 200_ticks;  // 7 jobs in 40,000 ticks pay 400 each.
  EXPECT_EQ(load_of(plan), 0.87);
  EXPECT_EQ(margin_of(plan), (Decimal{149, 1000}));
}

TEST(WcetMargin, KeepsMaxLatencyAndGrowsBlocking) {
  Scenario limited = scenario_of({}, {security("scan", 1000, 10000)});
  limited.security_tasks[0].max_latency = 11500_ticks;
  const Duration latency = analyze(limited).tasks[0].latency.value();
  EXPECT_EQ(margin_of(limited), (Decimal{(11500_ticks - latency).ticks(), 1000}));

  Scenario blocked = scenario_of({realtime("a", 1000, 10000)});
  blocked.realtime_tasks[0].blocking = 4000_ticks;
  EXPECT_EQ(margin_of(blocked), Decimal{1});
}

// At 21% the last section of `low` begins after the second job of `high`, and at 55% before it
// again.
TEST(WcetMargin, StopsAtTheFirstGrowthThatFails) {
  Scenario plan = scenario_of({realtime("high", 5, 17), realtime("low", 9, 100)});
  plan.realtime_tasks[1].deadline = 22_ticks;
  plan.realtime_tasks[1].atomic = Atomic{4_ticks};
  const Decimal margin = margin_of(plan);
  EXPECT_GT(margin, Decimal{0});
  for (std::int64_t thousandths = 0; thousandths <= margin.numerator; ++thousandths) {
    EXPECT_EQ(analyze(with_longer_execution_times(plan, {thousandths, 1000})).verdict,
              Verdict::schedulable)
        << thousandths;
  }
}

TEST(WcetMargin, IsSmallerAndSaysSoWhenTheEffortRunsOut) {
  VariantAnalysis analysis{200};
  EXPECT_LT(wcet_margin(harmonic_set(), analysis), (Decimal{25, 100}));
  EXPECT_TRUE(analysis.stopped());
}

TEST(MaxWcet, TakesWhatTheOthersLeave) {
  Scenario plan = harmonic_set();
  EXPECT_EQ(largest_wcet(plan, 0), 4000_ticks);
  EXPECT_EQ(largest_wcet(plan, 1), 10000_ticks);
  EXPECT_EQ(largest_wcet(plan, 2), 20000_ticks);
  plan.task(2).wcet = 29000_ticks;
  EXPECT_EQ(largest_wcet(plan, 0), std::nullopt);
  EXPECT_EQ(largest_wcet(plan, 1), 1500_ticks);
  EXPECT_EQ(largest_wcet(plan, 2), 20000_ticks);
}

TEST(Growth, KeepsCriticalSectionsApartAndInsideTheJob) {
  Scenario plan = scenario_of({realtime("a", 2, 10)});
  plan.task(0).critical_sections = {{"late", 1_ticks, 1_ticks}, {"early", {}, 1_ticks}};
  const Scenario longer = with_longer_execution_times(plan, {1, 10});
  EXPECT_THAT(longer.task(0).critical_sections,
              testing::ElementsAre(CriticalSection{"early", {}, 2_ticks},
                                   CriticalSection{"late", 2_ticks, 2_ticks}));
  EXPECT_EQ(longer.task(0).wcet, 4_ticks);
  EXPECT_NO_THROW(validate_scenario(longer));
}

}  // namespace
}  // namespace vigil
