#include <gmock/gmock.h>

#include "analysis/sensitivity/load.hpp"
#include "analysis/sensitivity/margins.hpp"
#include "scenarios/model/growth.hpp"
#include "scenarios/validation/validate_scenario.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {
namespace {

// Harmonic periods are schedulable up to a load of exactly 1.
Scenario harmonic_set() {
  return scenario_of({realtime("a", 2000, 10000), realtime("b", 6000, 20000)},
                     {security("scan", 12000, 40000)});
}

TEST(WcetMargin, FillsAHarmonicSet) {
  EXPECT_EQ(load_of(harmonic_set()), 0.8);
  EXPECT_EQ(wcet_margin(harmonic_set()), (Decimal{25, 100}));
}

TEST(WcetMargin, LeavesContextSwitchesAsTheyAre) {
  Scenario plan = harmonic_set();
  plan.context_switch = 200_ticks;  // 7 jobs in 40,000 ticks pay 400 each.
  EXPECT_EQ(load_of(plan), 0.87);
  EXPECT_EQ(wcet_margin(plan), (Decimal{162, 1000}));
}

TEST(WcetMargin, KeepsMaxLatencyAndGrowsBlocking) {
  Scenario limited = scenario_of({}, {security("scan", 1000, 10000)});
  limited.security_tasks[0].max_latency = 11500_ticks;
  const Duration latency = analyze(limited).tasks[0].latency.value();
  EXPECT_EQ(wcet_margin(limited), (Decimal{(11500_ticks - latency).ticks(), 1000}));

  Scenario blocked = scenario_of({realtime("a", 1000, 10000)});
  blocked.realtime_tasks[0].blocking = 4000_ticks;
  EXPECT_EQ(wcet_margin(blocked), Decimal{1});
}

TEST(MaxWcet, TakesWhatTheOthersLeave) {
  Scenario plan = harmonic_set();
  EXPECT_EQ(max_wcet(plan, 0), 4000_ticks);
  EXPECT_EQ(max_wcet(plan, 1), 10000_ticks);
  EXPECT_EQ(max_wcet(plan, 2), 20000_ticks);
  plan.task(2).wcet = 29000_ticks;
  EXPECT_EQ(max_wcet(plan, 0), std::nullopt);
  EXPECT_EQ(max_wcet(plan, 1), 1500_ticks);
  EXPECT_EQ(max_wcet(plan, 2), 20000_ticks);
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
