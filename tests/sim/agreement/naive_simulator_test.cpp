#include <string>

#include <gmock/gmock.h>

#include "tests/support/builders.hpp"
#include "tests/support/naive/simulator.hpp"

// Every expected value here is worked out from docs/theory/model.md, not taken from a run.
namespace vigil {
namespace {

NaiveRun naive_until(std::int64_t horizon, Scenario plan) {
  plan.horizon = Duration{horizon};
  return naive_simulate(plan);
}

/// A character for each tick: the first of the running task's name, or a dot.
std::string naive_strip(std::int64_t horizon, const Scenario& plan) {
  std::string strip(horizon, '.');
  for (const Slice& slice : naive_until(horizon, plan).history.slices) {
    for (Instant t = slice.start; t < slice.end; t += 1_ticks) {
      strip[t.ticks()] = plan.task(slice.task).name[0];
    }
  }
  return strip;
}

TEST(Naive, PreemptsByRateAndBreaksTiesByFileOrder) {
  EXPECT_EQ(
      naive_strip(8, scenario_of({realtime("c", 2, 8), realtime("b", 1, 4), realtime("a", 1, 2)})),
      "abacabac");
  EXPECT_EQ(naive_strip(5, scenario_of({realtime("b", 2, 5), realtime("a", 2, 5)})), "bbaa.");
}

TEST(Naive, FindsAWorstResponseThatIsNotTheFirst) {
  const NaiveRun run =
      naive_until(700, scenario_of({realtime("a", 26, 70), realtime("b", 62, 100)}));
  EXPECT_EQ(run.result.tasks[1].max_response, 118_ticks);
  EXPECT_EQ(run.result.tasks[1].max_response_release, Instant{400});
  EXPECT_EQ(run.result.tasks[1].first_miss, Instant{100});
}

TEST(Naive, LateJobsQueueOrAreAborted) {
  Scenario plan = scenario_of({realtime("a", 2, 4), realtime("b", 3, 4)});
  const TaskResult late = naive_until(12, plan).result.tasks[1];
  EXPECT_EQ(late.completed, 2);
  EXPECT_EQ(late.missed, 3);
  EXPECT_EQ(late.max_response, 8_ticks);
  plan.realtime_tasks[1].on_miss = OnMiss::abort;
  const TaskResult aborted = naive_until(12, plan).result.tasks[1];
  EXPECT_EQ(aborted.completed, 0);
  EXPECT_EQ(aborted.missed, 3);
  EXPECT_EQ(aborted.max_unfinished_age, 4_ticks);
}

TEST(Naive, JitterKeepsJobsInOrderAndCanCauseAMissBeforeRelease) {
  Scenario plan = scenario_of({realtime("a", 1, 3)});
  plan.realtime_tasks[0].jitter = 5_ticks;
  plan.realtime_tasks[0].pinned.delays = {5_ticks, 0_ticks};
  EXPECT_EQ(naive_strip(10, plan), ".....aaa.a");
  const TaskResult held = naive_until(4, plan).result.tasks[0];
  EXPECT_EQ(held.released, 0);
  EXPECT_EQ(held.missed, 1);
}

TEST(Naive, EachPolicyReplenishesInItsOwnWay) {
  const auto under = [](Policy policy) {
    return naive_strip(16, scenario_of({}, {security("s", 5, 20, 3)}, server_of(policy, 2, 5)));
  };
  EXPECT_EQ(under(Policy::opportunistic), "...ss...ss...s..");
  EXPECT_EQ(under(Policy::deferrable), "...ssss...s.....");
  EXPECT_EQ(under(Policy::polling), ".....ss...ss...s");
  EXPECT_EQ(under(Policy::sporadic), "...ss...ss...s..");
  EXPECT_EQ(under(Policy::background), "...sssss........");
}

TEST(Naive, ASporadicTokenThatArrivesInMidActivationKeepsItsOwnOrigin) {
  // One token is spent at 0 and returns at 6, and again at 12: not at 10 with the other.
  EXPECT_EQ(naive_strip(14, scenario_of({}, {security("a", 1, 50), security("b", 4, 60, 4)},
                                        server_of(Policy::sporadic, 2, 6))),
            "a...b.b...b.b.");
}

TEST(Naive, ARaisedOpportunisticServerTakesMoreThanItsBudget) {
  const Scenario plan =
      scenario_of({realtime("r", 6, 10)},
                  {security("a", 2, 20), security("b", 2, 20, 3), security("c", 2, 20, 6)},
                  server_of(Policy::opportunistic, 2, 10, "r"));
  EXPECT_EQ(naive_strip(12, plan), "aarbbrccrrrr");
  EXPECT_EQ(naive_until(12, plan).result.tasks[0].max_response, 12_ticks);
}

TEST(Naive, ASectionBlocksOverrunsTheBudgetAndPaysItBack) {
  Scenario plan =
      scenario_of({realtime("r", 1, 30, 1)}, {security("a", 5, 30), security("b", 2, 40)},
                  server_of(Policy::deferrable, 2, 6));
  plan.security_tasks[0].atomic = Atomic{};
  EXPECT_EQ(naive_strip(20, plan), "aaaaar......b.....b.");
  const History history = naive_until(20, plan).history;
  EXPECT_EQ(history.budgets[5], Duration{-3});
  EXPECT_EQ(history.budgets[6], Duration{-1});
  EXPECT_EQ(history.budgets[12], 1_ticks);
  plan.server.policy = Policy::sporadic;
  EXPECT_EQ(naive_strip(20, plan), "aaaaar......b.....b.");
  plan.security_tasks[0].atomic = Atomic{.length = 3_ticks};
  EXPECT_EQ(naive_strip(20, plan), "aaar..aa....b.....b.");
}

TEST(Naive, APredecessorRunsFirst) {
  Scenario plan = scenario_of({}, {security("b", 1, 6), security("a", 1, 6), security("c", 1, 9)});
  plan.security_tasks[0].after = {"a"};
  EXPECT_EQ(naive_strip(4, plan), "abc.");
}

TEST(Naive, AReportStartsAnEscalationThatShedsAndEnds) {
  Scenario plan = scenario_of({realtime("r", 2, 5), realtime("x", 1, 6, 4)},
                              {security("s", 2, 50), security("f", 2, 4)});
  plan.security_tasks[1].escalation_only = true;
  plan.attacks = {{.name = "early", .at = Instant{1}}};
  plan.escalation = {
      .duration = 9_ticks, .above = "r", .budget = 3_ticks, .period = 8_ticks, .shed = {"x"}};
  EXPECT_EQ(naive_strip(18, plan), "rrssffrrf.rrf..rrx");
  const RunResult result = naive_until(18, plan).result;
  EXPECT_EQ(result.escalated, (Interval{Instant{4}, Instant{13}}));
  EXPECT_EQ(result.tasks[1].shed, 2);
  EXPECT_EQ(result.tasks[3].missed, 1);
  EXPECT_EQ(result.tasks[3].shed, 1);
}

TEST(Naive, LatenciesCoverEveryTickUpToTheLastStart) {
  const NaiveRun run = naive_until(12, scenario_of({}, {security("s", 2, 5)}));
  // 2, then twice 6 5 4 3 2.
  EXPECT_EQ(
      run.result.tasks[0].latency,
      (LatencyStatistics{11, 2_ticks, 42.0 / 11, 4_ticks, 6_ticks, 6_ticks, 6_ticks, Instant{1}}));
  EXPECT_EQ(run.result.tasks[0].uncovered_tail, 2_ticks);
}

TEST(Naive, AttacksAreSeenAtTheirPositionWhileInPlace) {
  Scenario plan = scenario_of({}, {security("s", 4, 10)});
  plan.attacks = {{.at = Instant{1}},
                  {.at = Instant{2}, .position = {5, 10}},
                  {.at = Instant{7}, .duration = 3_ticks},
                  {.timing = AttackTiming::worst, .position = {5, 10}}};
  const std::vector<AttackResult> attacks = naive_until(25, plan).result.attacks;
  EXPECT_EQ(attacks[0].detected_at, Instant{14});
  EXPECT_EQ(attacks[1].detected_at, Instant{4});
  EXPECT_EQ(attacks[2].detected_at, std::nullopt);
  EXPECT_EQ(attacks[2].odds, (TransientOdds{21, 7, 9_ticks}));
  EXPECT_EQ(attacks[3].at, Instant{3});
  EXPECT_EQ(attacks[3].latency(), 11_ticks);
}

TEST(Naive, AnAttackOverrunsATaskAndBlindsACheckUntilItIsReported) {
  Scenario plan =
      scenario_of({realtime("r", 1, 5)}, {security("a", 1, 5), security("b", 1, 20, 8)});
  plan.attacks = {
      {.at = Instant{1}, .duration = 9_ticks, .overrun = {{"r", 2_ticks}}, .disables = {"a"}},
      {.at = Instant{0}, .detected_by = {"a"}}};
  EXPECT_EQ(naive_strip(12, plan), "ra...rrab.ra");
  const std::vector<AttackResult> attacks = naive_until(12, plan).result.attacks;
  EXPECT_EQ(attacks[0].detected_at, Instant{9});
  EXPECT_EQ(attacks[1].detected_at, Instant{12});
}

TEST(Naive, WorkFollowsTheSpeedAndTheRestOfATickIsLost) {
  Scenario plan = scenario_of({realtime("r", 2, 20)}, {security("s", 2, 20)});
  plan.tick_ns = 1'000'000'000;
  plan.processor = {.profile = {{Instant{1}, {4, 10}, 2.0}}, .idle_watts = 1.0, .busy_watts = 5.0};
  plan.attacks = {{.at = Instant{6}, .position = {5, 10}}, {.at = Instant{7}, .position = {5, 10}}};
  EXPECT_EQ(naive_strip(10, plan), "rrrrsssss.");
  const RunResult result = naive_until(10, plan).result;
  EXPECT_EQ(result.attacks[0].detected_at, Instant{9});  // Work passes 1 in tick 6.
  EXPECT_EQ(result.attacks[1].detected_at, std::nullopt);
  EXPECT_EQ(result.energy, (Energy{5 + 8 * 2 + 1, 5}));
}

}  // namespace
}  // namespace vigil
