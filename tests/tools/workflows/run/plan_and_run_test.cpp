#include "tools/workflows/run/plan_and_run.hpp"

#include <gtest/gtest.h>

#include "tests/support/builders.hpp"
#include "tools/workflows/validate/validate.hpp"

namespace vigil {
namespace {

/// The check responds in 9 ticks, and an attack at tick 5 is reported at 29.
Results small_system(std::int64_t horizon) {
  Scenario plan = scenario_of({realtime("r", 4, 10)}, {security("scan", 5, 20)});
  plan.attacks = {{.name = "worm", .at = Instant{5}}};
  plan.horizon = Duration{horizon};
  return plan_and_analyze(plan);
}

std::size_t exceeded(Results results) {
  add_run(results);
  return results.violations.exceeded_bounds.size();
}

TEST(Violations, ABoundOneTickTooSmallIsExceeded) {
  Results results = small_system(100);
  results.bounds->tasks[1].latency = results.bounds->attacks[0] = 24_ticks;
  EXPECT_EQ(exceeded(results), 0);
  results.bounds->tasks[1].response = 8_ticks;
  results.bounds->tasks[1].latency = results.bounds->attacks[0] = 23_ticks;
  EXPECT_EQ(exceeded(results), 3);
}

TEST(Violations, APendingJobCountsByItsAge) {
  Results results = small_system(8);
  EXPECT_EQ(exceeded(results), 0);
  results.bounds->tasks[1].response = 8_ticks;
  EXPECT_EQ(exceeded(results), 1);
}

TEST(Violations, AnUnseenAttackCountsByItsAge) {
  Results results = small_system(28);
  results.bounds->attacks[0] = 24_ticks;
  EXPECT_EQ(exceeded(results), 0);
  results.bounds->attacks[0] = 23_ticks;
  EXPECT_EQ(exceeded(results), 1);
}

TEST(Validate, FindsEveryBoundThatIsOneTickTooSmall) {
  for (const Policy policy :
       {Policy::opportunistic, Policy::deferrable, Policy::polling, Policy::sporadic}) {
    Scenario plan =
        scenario_of({realtime("r", 2, 30, 7)}, {security("a", 5, 60, 3), security("b", 4, 120, 50)},
                    server_of(policy, 3, 12));
    plan.realtime_tasks[0].jitter = 4_ticks;
    Results results = plan_and_analyze(plan);
    for (const TaskId id : {0, 1}) *results.bounds->tasks[id].response -= 1_ticks;
    EXPECT_EQ(validate(results, {.runs = 300}).validation.results.violations.exceeded_bounds.size(),
              2);
  }
}

}  // namespace
}  // namespace vigil
