#include <gmock/gmock.h>

#include "analysis/analyze.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;

constexpr std::int64_t no_bound = -1;

std::vector<std::int64_t> response_bounds(const Scenario& plan) {
  std::vector<std::int64_t> ticks;
  for (const TaskBounds& task : analyze(plan).tasks)
    ticks.push_back(task.response.value_or(Duration{no_bound}).ticks());
  return ticks;
}

Scenario periodic_tasks(
    const std::vector<std::pair<std::int64_t, std::int64_t>>& wcets_and_periods) {
  Scenario plan;
  for (const auto& [wcet, period] : wcets_and_periods) {
    plan.realtime_tasks.push_back(realtime("t" + std::to_string(plan.task_count()), wcet, period));
  }
  return plan;
}

TEST(ResponseTime, FullLoadIsSchedulable) {
  EXPECT_THAT(response_bounds(periodic_tasks({{100, 300}, {200, 300}})), ElementsAre(100, 300));
  EXPECT_THAT(response_bounds(periodic_tasks({{1, 2}, {1, 4}, {2, 8}})), ElementsAre(1, 2, 8));
  EXPECT_EQ(analyze(periodic_tasks({{100, 300}, {200, 300}})).verdict, Verdict::schedulable);
}

TEST(ResponseTime, Lehoczky1990TheWorstJobIsALaterOne) {
  Scenario plan = periodic_tasks({{26, 70}, {62, 100}});
  EXPECT_THAT(response_bounds(plan), ElementsAre(26, 118));
  plan.realtime_tasks[1].deadline = 117_ticks;
  EXPECT_EQ(analyze(plan).verdict, Verdict::unschedulable);
  plan.realtime_tasks[1].deadline = 118_ticks;
  EXPECT_EQ(analyze(plan).verdict, Verdict::schedulable);
}

TEST(ResponseTime, TenTasksOnWhichOtherToolsAgree) {
  const Scenario plan = periodic_tasks(
      {{1, 10}, {2, 17}, {2, 23}, {3, 31}, {3, 43}, {4, 53}, {4, 67}, {5, 79}, {5, 89}, {3, 100}});
  EXPECT_THAT(response_bounds(plan), ElementsAre(1, 3, 5, 8, 12, 16, 23, 30, 42, 50));
}

// Audsley et al. 1993, table 3, as SchedCAT's tests give it. Its responses leave out own jitter.
TEST(ResponseTime, Audsley1993WithBlockingAndJitter) {
  struct Row {
    std::int64_t wcet, period, deadline, blocking, jitter, response;
  };
  const std::vector<Row> table{{51, 1000, 1000, 0, 0, 51},
                               {3000, 2000000, 5000, 300, 0, 3504},
                               {2000, 25000, 25000, 600, 0, 5906},
                               {5000, 25000, 25000, 900, 0, 11512},
                               {1000, 40000, 40000, 1350, 0, 13064},
                               {3000, 50000, 50000, 1350, 0, 16217},
                               {5000, 50000, 50000, 750, 0, 20821},
                               {8000, 59000, 59000, 750, 0, 36637},
                               {9000, 80000, 80000, 1350, 0, 47798},
                               {2000, 80000, 80000, 450, 0, 48949},
                               {5000, 100000, 100000, 1050, 0, 99150},
                               {1000, 200000, 200000, 450, 1000, 99550},
                               {3000, 200000, 200000, 450, 0, 140641},
                               {1000, 200000, 200000, 450, 0, 141692},
                               {1000, 200000, 200000, 1350, 0, 143694},
                               {3000, 1000000, 1000000, 0, 0, 145446},
                               {1000, 1000000, 1000000, 0, 0, 146497},
                               {1000, 1000000, 1000000, 0, 0, 147548}};
  Scenario plan{.priority_order = PriorityOrder::deadline_monotonic};
  std::vector<std::int64_t> published;
  for (const Row& row : table) {
    RealtimeTask& task = plan.realtime_tasks.emplace_back(
        realtime("t" + std::to_string(published.size()), row.wcet, row.period));
    task.deadline = Duration{row.deadline};
    task.blocking = Duration{row.blocking};
    task.jitter = Duration{row.jitter};
    published.push_back(row.response + row.jitter);
  }
  EXPECT_EQ(response_bounds(plan), published);
}

TEST(ResponseTime, OverloadByOnePartInAQuintillionHasNoBound) {
  constexpr std::int64_t period = 3'000'000'000'000'000'000;
  EXPECT_THAT(response_bounds(periodic_tasks({{1, 3}, {period / 3 * 2, period}})),
              ElementsAre(1, period));
  const Bounds bounds = analyze(periodic_tasks({{1, 3}, {period / 3 * 2 + 1, period}}));
  EXPECT_FALSE(bounds.tasks[1].response);
  EXPECT_FALSE(bounds.tasks[1].stopped);
  EXPECT_EQ(bounds.verdict, Verdict::unschedulable);
}

TEST(ResponseTime, FullLoadWithJitterIsBoundedThoughItsWindowNeverEnds) {
  Scenario plan = periodic_tasks({{1, 2}, {2, 4}});
  plan.realtime_tasks[0].jitter = 1_ticks;
  EXPECT_THAT(response_bounds(plan), ElementsAre(2, 5));
}

TEST(ResponseTime, PeriodsWhoseCommonMultipleOverflows) {
  const Scenario plan = periodic_tasks(
      {{1000, 26701619869}, {1000, 39753595713}, {1000, 40314712724}, {1000, 42203610797}});
  EXPECT_THAT(response_bounds(plan), ElementsAre(1000, 2000, 3000, 4000));
}

TEST(ResponseTime, AWindowOfBillionsOfJobsIsSkippedThrough) {
  Scenario plan = periodic_tasks({{40'000'000'000, 100'000'000'000}, {1, 2}});
  plan.priority_order = PriorityOrder::deadline_monotonic;
  plan.realtime_tasks[1].deadline = 200'000'000'000_ticks;
  EXPECT_THAT(response_bounds(plan), ElementsAre(40'000'000'000, 40'000'000'001));
}

TEST(ResponseTime, StopsWithoutAGuessWhenTheEffortRunsOut) {
  Scenario plan = periodic_tasks({{1'000'003, 2'000'006}, {1'000'033, 2'000'066}});
  plan.realtime_tasks[1].deadline = 4'000'000_ticks;
  FixedPointSearch brief{10'000, false};
  const ResponseTime response = response_times(TaskSet{resolve(plan)}, brief)[1];
  EXPECT_TRUE(response.stopped);
  EXPECT_FALSE(response.late);
  EXPECT_EQ(response.bound, endless);
}

TEST(ResponseTime, ListedReleasesCountAtTheirSmallestGap) {
  Scenario plan = periodic_tasks({{2, 10}, {3, 20}});
  plan.realtime_tasks[0].releases = {{Instant{0}, Instant{30}, Instant{34}}};
  EXPECT_THAT(response_bounds(plan), ElementsAre(2, 7));
}

TEST(ResponseTime, TheSlowestSpeedStretchesWorkAndRoundsItUp) {
  Scenario plan = periodic_tasks({{2, 10}, {3, 20}});
  plan.processor =
      Processor{.profile = {{Instant{50}, Decimal{6, 10}}, {Instant{90}, Decimal{2, 1}}}};
  EXPECT_THAT(response_bounds(plan), ElementsAre(4, 9));
}

TEST(ServerResponse, RaisedOpportunisticIsNoPeriodicTask) {
  const Scenario plan =
      scenario_of({realtime("r", 6, 10)},
                  {security("a", 2, 20, 0), security("b", 2, 20, 3), security("c", 2, 20, 6)},
                  server_of(Policy::opportunistic, 2, 10, "r"));
  EXPECT_GE(response_bounds(plan)[0], 12);
  EXPECT_EQ(analyze(plan).tasks[0].verdict, Verdict::unschedulable);
}

TEST(ServerResponse, ThrottledChecksAreNoPeriodicInterference) {
  const Scenario plan =
      scenario_of({realtime("r", 3, 6)}, {security("a", 1, 7, 2), security("b", 2, 8, 6)},
                  server_of(Policy::opportunistic, 2, 6, "r"));
  EXPECT_GE(response_bounds(plan)[0], 7);
}

TEST(ServerResponse, OnlyTheDeferrableServerStrikesTwiceInARow) {
  const auto bound_below = [](Policy policy) {
    return response_bounds(scenario_of({realtime("r", 3, 50)}, {security("a", 20, 200)},
                                       server_of(policy, 2, 10, "r")))[0];
  };
  EXPECT_EQ(bound_below(Policy::sporadic), 5);
  EXPECT_EQ(bound_below(Policy::polling), 5);
  EXPECT_EQ(bound_below(Policy::deferrable), 7);
  EXPECT_EQ(bound_below(Policy::background), 23);
}

TEST(ServerResponse, APollingServerMayJustHaveLooked) {
  const Scenario plan = scenario_of({realtime("r", 1, 5)}, {security("a", 5, 100)},
                                    server_of(Policy::polling, 3, 10));
  // Nine ticks to the next poll, a whole period for three ticks of work, then two more below r.
  EXPECT_THAT(response_bounds(plan), ElementsAre(1, 9 + 10 + 3));
  EXPECT_EQ(analyze(plan).tasks[1].latency, 122_ticks);
}

TEST(ServerResponse, AServerPeriodShorterThanAnyBurstStillBounds) {
  const Scenario plan = scenario_of({realtime("r", 20, 100)}, {security("a", 4, 100)},
                                    server_of(Policy::deferrable, 1, 2));
  EXPECT_EQ(analyze(plan).verdict, Verdict::schedulable);
}

TEST(ServerResponse, MoreWorkThanBudgetHasNoBound) {
  const Scenario plan =
      scenario_of({}, {security("a", 3, 10)}, server_of(Policy::deferrable, 1, 4));
  EXPECT_THAT(response_bounds(plan), ElementsAre(no_bound));
}

TEST(AtomicResponse, ASectionBlocksOnlyTheTasksBelowItsThreshold) {
  Scenario plan = scenario_of({realtime("top", 1, 10), realtime("low", 2, 20)},
                              {security("short", 1, 50), security("scan", 9, 100)});
  plan.security_tasks[1].atomic = Atomic{4_ticks, "low"};
  EXPECT_THAT(response_bounds(plan), ElementsAre(1, 3 + 3, 4 + 3, 14));
}

// Each of these response times occurs in a run: paying back one budget overrun exhausts the next
// budget sooner, and a second overrun follows.
TEST(AtomicResponse, ABudgetOverrunCanFollowAPayback) {
  Scenario plan = scenario_of({}, {security("a", 23, 64), security("b", 38, 128)},
                              server_of(Policy::deferrable, 34, 54));
  plan.security_tasks[0].atomic = Atomic{6_ticks};
  plan.security_tasks[1].atomic = Atomic{21_ticks};
  EXPECT_GE(response_bounds(plan)[0], 84);

  plan = scenario_of({}, {security("a", 47, 155), security("b", 70, 155)},
                     server_of(Policy::sporadic, 24, 69));
  plan.security_tasks[1].atomic = Atomic{47_ticks};
  EXPECT_GE(response_bounds(plan)[0], 290);
}

TEST(EscalatedResponse, SheddingSavesTheVerdict) {
  Scenario plan = scenario_of({realtime("control", 2, 10), realtime("logging", 12, 20)},
                              {security("scan", 20, 400)});
  plan.realtime_tasks[1].critical = false;
  plan.escalation = Escalation{Instant{50}, 200_ticks, "logging", 5_ticks, 10_ticks};
  Bounds bounds = analyze(plan);
  EXPECT_EQ(bounds.tasks[0].response, 2_ticks);
  EXPECT_EQ(bounds.verdict, Verdict::unschedulable);

  plan.escalation->shed = {"logging"};
  bounds = analyze(plan);
  EXPECT_EQ(bounds.tasks[1].response, 16_ticks);
  EXPECT_EQ(bounds.verdict, Verdict::schedulable);
}

// With an escalation from tick 10, and hi released at 21, hi takes 181 ticks and misses.
TEST(EscalatedResponse, ASectionCanReturnToABudgetThatIsStillOverrun) {
  Scenario plan =
      scenario_of({realtime("r", 1, 1000)}, {security("hi", 1, 150), security("lo", 30, 3000)},
                  server_of(Policy::opportunistic, 1, 10));
  plan.security_tasks[1].atomic = Atomic{10_ticks};
  plan.escalation = Escalation{Instant{10}, 11_ticks, "r", 5_ticks, 5_ticks};
  EXPECT_GE(response_bounds(plan)[1], 181);
  EXPECT_EQ(analyze(plan).verdict, Verdict::unschedulable);
}

TEST(EscalatedResponse, AnOverloadedEscalationOnlyCheckEndsWithTheEscalation) {
  Scenario plan = scenario_of({realtime("r", 1, 10)}, {security("fine", 3, 4)});
  plan.security_tasks[0].escalation_only = true;
  plan.escalation = Escalation{Instant{0}, 8_ticks, "r", 1_ticks, 5_ticks};
  // Its first job gets 2 of its 3 ticks, and is dropped at 8 with one to go.
  EXPECT_EQ(response_bounds(plan)[1], 8 + 1);
  EXPECT_EQ(analyze(plan).verdict, Verdict::unschedulable);
}

TEST(AttackBounds, AnOverrunBreaksItsTaskAndAllBelow) {
  Scenario plan =
      scenario_of({realtime("top", 1, 10), realtime("victim", 1, 20)}, {security("scan", 2, 40)});
  plan.attacks = {{.name = "hog", .overrun = Overrun{"victim", 19_ticks}}};
  Bounds bounds = analyze(plan);
  EXPECT_FALSE(bounds.tasks[0].broken_by);
  EXPECT_EQ(bounds.tasks[1].broken_by, "hog");
  EXPECT_EQ(bounds.tasks[2].broken_by, "hog");
  EXPECT_FALSE(bounds.attacks[0]);

  plan.server = server_of(Policy::background, 0, 0, "victim");
  EXPECT_EQ(analyze(plan).attacks[0], 43_ticks);
}

TEST(AttackBounds, BlindedChecksAndBriefAttacksPromiseNothing) {
  Scenario plan = scenario_of({}, {security("quick", 1, 10), security("slow", 2, 40)});
  plan.attacks = {{.name = "blind", .disables = {"quick"}},
                  {.name = "brief", .duration = 42_ticks}};
  EXPECT_THAT(analyze(plan).attacks, ElementsAre(43_ticks, std::nullopt));
}

}  // namespace
}  // namespace vigil
