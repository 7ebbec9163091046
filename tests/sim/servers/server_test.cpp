#include "tests/sim/schedule_log.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;

SecurityTask in_sections(SecurityTask check, Atomic atomic = {}) {
  check.atomic = std::move(atomic);
  return check;
}

TEST(Server, ARaisedOpportunisticServerIsNotAPeriodicTask) {
  const Scenario plan =
      scenario_of({realtime("r", 6, 10)},
                  {security("a", 2, 20), security("b", 2, 20, 3), security("c", 2, 20, 6)},
                  server_of(Policy::opportunistic, 2, 10, "r"));
  const ScheduleLog log{with_horizon(plan, 12)};
  EXPECT_EQ(log.picture, "aarbbrccrrrr");
  EXPECT_EQ(log.result.tasks[0].max_response, 12_ticks);
  EXPECT_EQ(log.result.tasks[0].missed, 1);
}

TEST(Server, ThrottledChecksAreNotPeriodicInterference) {
  const Scenario plan =
      scenario_of({realtime("r", 3, 6)}, {security("a", 1, 7, 2), security("b", 2, 8, 6)},
                  server_of(Policy::opportunistic, 2, 6, "r"));
  EXPECT_EQ(simulate(plan).tasks[0].max_response, 7_ticks);
}

TEST(Server, EachPolicyReplenishesInItsOwnWay) {
  const auto picture = [](Policy policy) {
    return picture_of(scenario_of({}, {security("s", 5, 30, 3)}, server_of(policy, 2, 5)), 18);
  };
  EXPECT_EQ(picture(Policy::background), "...sssss..........");
  EXPECT_EQ(picture(Policy::opportunistic), "...ss...ss...s....");
  EXPECT_EQ(picture(Policy::deferrable), "...ssss...s.......");
  EXPECT_EQ(picture(Policy::polling), ".....ss...ss...s..");
  EXPECT_EQ(picture(Policy::sporadic), "...ss...ss...s....");
}

TEST(Server, SporadicTokensReturnAPeriodAfterTheirOwnOrigin) {
  // One token is spent at 0 and two at 3, so they return at 10 and 13, then at 20 and 23. Dating
  // the pair from the activation would be the early replenishment.
  const Scenario plan = scenario_of({}, {security("a", 1, 100), security("b", 8, 100, 3)},
                                    server_of(Policy::sporadic, 3, 10));
  EXPECT_EQ(picture_of(plan, 26), "a..bb.....b..bb.....b..bb.");
}

TEST(Server, UsesNoBudgetWhileItWaits) {
  const ScheduleLog log{with_horizon(scenario_of({realtime("r", 4, 10)}, {security("s", 3, 20)},
                                                 server_of(Policy::opportunistic, 2, 10)),
                                     16)};
  EXPECT_EQ(log.picture, "rrrrss....rrrrs.");
  EXPECT_THAT(
      log.levels,
      ElementsAre(BudgetLevel{Instant{0}, 2_ticks, false}, BudgetLevel{Instant{4}, 2_ticks, true},
                  BudgetLevel{Instant{6}, 0_ticks, false}, BudgetLevel{Instant{10}, 2_ticks, false},
                  BudgetLevel{Instant{14}, 2_ticks, true},
                  BudgetLevel{Instant{15}, 1_ticks, false}));
}

TEST(Server, AtTheLowestPriorityLeavesRealTimeSlicesAlone) {
  const Features features{.overload = true, .offsets = true, .bcet = true, .jitter = true};
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Scenario plan = random_scenario(seed, features);
    std::vector<Slice> with = ScheduleLog{plan}.slices;
    std::erase_if(with, [&](const Slice& slice) { return plan.is_security(slice.task); });
    plan.security_tasks.clear();
    ASSERT_EQ(ScheduleLog{plan}.slices, with) << seed;
  }
}

TEST(Sections, RunOnAnEmptyBudgetAndPayItBack) {
  // Paying back the overrun of 3 takes the whole replenishment at 6 and half of that at 12.
  for (const Policy policy :
       {Policy::opportunistic, Policy::deferrable, Policy::polling, Policy::sporadic}) {
    const Scenario plan = scenario_of({}, {in_sections(security("a", 5, 50)), security("b", 3, 60)},
                                      server_of(policy, 2, 6));
    EXPECT_EQ(picture_of(plan, 21), "aaaaa.......b.....bb.");
  }
}

TEST(Sections, RunAboveTheNamedTaskOnceBegun) {
  const Scenario plan = scenario_of({realtime("h", 1, 20, 1), realtime("l", 1, 30, 1)},
                                    {in_sections(security("s", 5, 40), {3_ticks, "l"})});
  const ScheduleLog log{with_horizon(plan, 8)};
  EXPECT_EQ(log.picture, "shsslss.");
  EXPECT_THAT(log.sections, ElementsAre(Slice{Instant{0}, Instant{4}, 2, 0},
                                        Slice{Instant{5}, Instant{7}, 2, 0}));
}

Scenario escalating_plan() {
  Scenario plan = scenario_of({realtime("r", 3, 10), realtime("x", 2, 10)},
                              {security("s", 1, 20), security("f", 2, 5)});
  plan.realtime_tasks[1].critical = false;
  plan.security_tasks[1].escalation_only = true;
  plan.escalation = {Instant{4}, 11_ticks, "r", 3_ticks, 10_ticks, {"x"}};
  return with_horizon(plan, 26);
}

TEST(Escalation, RaisesTheServerShedsTasksAndRunsEscalationOnlyChecks) {
  const ScheduleLog log{escalating_plan()};
  EXPECT_EQ(log.picture, "rrrxffs...rrr.f.....rrrxxs");
  EXPECT_EQ(log.result.escalated, (Interval{Instant{4}, Instant{15}}));
  EXPECT_EQ(log.result.tasks[1].shed, 2);
  EXPECT_EQ(log.result.tasks[1].missed, 0);
  EXPECT_EQ(log.result.tasks[3].released, 3);
  EXPECT_EQ(log.result.tasks[3].missed, 1);
  EXPECT_EQ(log.result.tasks[3].shed, 1);
}

TEST(Escalation, StartsAtTheFirstReport) {
  Scenario plan = escalating_plan();
  plan.escalation = {std::nullopt, 100_ticks, "r", 3_ticks, 10_ticks};
  EXPECT_EQ(simulate(plan).escalated, std::nullopt);
  plan.attacks = {{.name = "attack"}};
  EXPECT_EQ(simulate(plan).escalated, (Interval{Instant{6}, Instant{26}}));
}

}  // namespace
}  // namespace vigil
