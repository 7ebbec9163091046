// Non-preemptive tasks, locks, context switches and EDF. Every expected value is worked out from
// the model page, and each plan is run by all three simulators.
#include <fmt/format.h>

#include "sim/engines/native/event_loop.hpp"
#include "tests/sim/agreement/agreement.hpp"
#include "tests/sim/schedule_log.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

ScheduleLog agreed_run(const Scenario& scenario, std::int64_t horizon) {
  const Scenario plan = with_horizon(scenario, horizon);
  expect_agreement(plan, {Engine::native, Engine::simgrid});
  return ScheduleLog{plan};
}

template <typename AnyTask>
AnyTask locking(AnyTask task, std::string resource, std::int64_t at, std::int64_t length) {
  task.critical_sections.push_back({std::move(resource), Duration{at}, Duration{length}});
  return task;
}

RealtimeTask due_in(std::int64_t deadline, RealtimeTask task) {
  task.deadline = Duration{deadline};
  return task;
}

Scenario under_edf(Scenario plan) {
  plan.priority_order = PriorityOrder::earliest_deadline_first;
  return plan;
}

/// Each as "task start-end".
template <typename Span>
std::vector<std::string> spans_in_words(const Scenario& plan, const std::vector<Span>& spans) {
  std::vector<std::string> words;
  words.reserve(spans.size());
  for (const Span& span : spans) {
    words.push_back(
        fmt::format("{} {}-{}", plan.task(span.task).name, span.start.ticks(), span.end.ticks()));
  }
  std::ranges::sort(words);
  return words;
}

/// The low task takes the resource, the high one comes to need it, and the middle one needs none.
Scenario inversion_under(Locking protocol) {
  Scenario plan = scenario_of({locking(realtime("h", 2, 20, 1), "r", 1, 1), realtime("m", 3, 30, 2),
                               locking(realtime("l", 4, 40), "r", 0, 3)});
  plan.locking = protocol;
  return plan;
}

TEST(PriorityInversion, LastsAsLongAsTheMiddleTaskWithNoProtocol) {
  const Scenario plan = inversion_under(Locking::none);
  const ScheduleLog log = agreed_run(plan, 10);
  EXPECT_EQ(log.picture, "lhmmmllhl.");
  EXPECT_THAT(spans_in_words(plan, log.holds), ElementsAre("h 7-8", "l 0-7"));
  EXPECT_THAT(spans_in_words(plan, log.waits), ElementsAre("h 2-7"));
}

TEST(PriorityInversion, EndsWithTheSectionUnderInheritance) {
  const Scenario plan = inversion_under(Locking::inheritance);
  const ScheduleLog log = agreed_run(plan, 10);
  EXPECT_EQ(log.picture, "lhllhmmml.");
  EXPECT_THAT(spans_in_words(plan, log.holds), ElementsAre("h 4-5", "l 0-4"));
  EXPECT_THAT(spans_in_words(plan, log.waits), ElementsAre("h 2-4"));
}

TEST(PriorityInversion, ComesBeforeTheFirstTickUnderACeiling) {
  const Scenario plan = inversion_under(Locking::ceiling);
  const ScheduleLog log = agreed_run(plan, 10);
  EXPECT_EQ(log.picture, "lllhhmmml.");
  EXPECT_THAT(spans_in_words(plan, log.holds), ElementsAre("h 4-5", "l 0-3"));
  EXPECT_THAT(spans_in_words(plan, log.waits), ElementsAre("h 1-3", "m 2-3"));
  EXPECT_THAT(log.sections, IsEmpty());
}

TEST(Locks, BlockOnceUnderACeilingAndOnceForEachLowerTaskUnderInheritance) {
  Scenario plan = scenario_of({locking(locking(realtime("h", 2, 20, 2), "a", 0, 1), "b", 1, 1),
                               locking(realtime("m", 3, 30, 1), "b", 0, 3),
                               locking(realtime("l", 3, 40), "a", 0, 3)});
  EXPECT_EQ(agreed_run(plan, 8).picture, "lllhhmmm");
  plan.locking = Locking::inheritance;
  EXPECT_EQ(agreed_run(plan, 8).picture, "lmllhmmh");
}

TEST(Locks, BlockARaisedServerAgainAfterEveryReplenishment) {
  const ScheduleLog log = agreed_run(scenario_of({locking(realtime("t", 4, 6, 5), "r", 0, 4)},
                                                 {locking(security("c", 4, 100, 6), "r", 0, 1)},
                                                 server_of(Policy::deferrable, 2, 3, "t")),
                                     17);
  EXPECT_EQ(log.picture, ".....ttttccttttcc");
  EXPECT_EQ(log.result.tasks[1].max_response, 11_ticks);
}

TEST(Locks, AreNotHandedToAWaiter) {
  Scenario plan = scenario_of({locking(realtime("h", 1, 20, 3), "r", 0, 1),
                               locking(realtime("m", 1, 30, 1), "r", 0, 1),
                               locking(realtime("l", 3, 40), "r", 0, 3)});
  plan.locking = Locking::inheritance;
  EXPECT_EQ(agreed_run(plan, 5).picture, "lllhm");
}

TEST(Locks, AreFreedWhenTheJobIsDroppedOrEndsEarly) {
  Scenario plan = inversion_under(Locking::none);
  RealtimeTask& low = plan.realtime_tasks[2];
  low.deadline = 4_ticks;
  low.on_miss = OnMiss::abort;
  const ScheduleLog dropped = agreed_run(plan, 7);
  EXPECT_EQ(dropped.picture, "lhmmhm.");
  EXPECT_THAT(spans_in_words(plan, dropped.holds), ElementsAre("h 4-5", "l 0-4"));
  low.on_miss = OnMiss::run_on;
  low.bcet = 2_ticks;
  low.pinned.executions = {2_ticks};
  EXPECT_EQ(agreed_run(plan, 8).picture, "lhmmmlh.");
}

TEST(Locks, LetACheckOverrunItsBudgetAndShutOtherChecksOut) {
  const Scenario plan =
      scenario_of({}, {security("a", 1, 20, 1), locking(security("b", 4, 30), "r", 0, 3)},
                  server_of(Policy::deferrable, 2, 5));
  EXPECT_EQ(agreed_run(plan, 11).picture, "bbb..a....b");
}

TEST(Locks, CostAWaitingServerNoBudget) {
  Scenario plan =
      scenario_of({realtime("m", 1, 20, 1), locking(realtime("l", 3, 30), "r", 0, 3)},
                  {locking(security("a", 1, 40, 1), "r", 0, 1), security("b", 1, 50, 1)},
                  server_of(Policy::deferrable, 2, 20, "m"));
  plan.locking = Locking::inheritance;
  EXPECT_EQ(agreed_run(plan, 6).picture, "lllabm");
  plan.locking = Locking::none;  // The whole server is passed over, so b does not run either.
  EXPECT_EQ(agreed_run(plan, 6).picture, "lmllab");
}

TEST(Locks, CountACheckAtTheEscalatedPriorityBeforeTheEscalation) {
  Scenario plan =
      scenario_of({realtime("t", 1, 20, 1)}, {locking(security("c", 3, 30), "r", 0, 3)});
  EXPECT_EQ(agreed_run(plan, 4).picture, "ctcc");
  plan.escalation = {Instant{3}, 5_ticks, "t", 1_ticks, 5_ticks};
  EXPECT_EQ(agreed_run(plan, 4).picture, "ccct");
}

TEST(Locks, GoBeforeAnEarlierSectionThatAnEscalationRaisesToTheirCeiling) {
  Scenario plan =
      scenario_of({realtime("h", 1, 20, 10), locking(realtime("t", 3, 30, 1), "r", 0, 3),
                   realtime("l", 1, 40, 10)},
                  {security("a", 3, 40), locking(security("b", 1, 50, 10), "r", 0, 1)});
  plan.security_tasks[0].atomic = Atomic{.above = "l"};
  plan.escalation = {Instant{2}, 10_ticks, "h", 5_ticks, 10_ticks};
  EXPECT_EQ(agreed_run(plan, 6).picture, "atttaa");
}

TEST(NonPreemptiveTasks, YieldOnlyAtPreemptionPointsOrAboveTheirThreshold) {
  Scenario plan =
      scenario_of({realtime("h", 1, 20, 2), realtime("m", 1, 30, 1), realtime("l", 5, 40)},
                  {security("c", 1, 50, 1)}, server_of(Policy::deferrable, 1, 50, "m"));
  const auto picture_with = [&](Atomic atomic) {
    plan.realtime_tasks[2].atomic = std::move(atomic);
    return agreed_run(plan, 8).picture;
  };
  EXPECT_EQ(picture_with({}), "lllllhcm");
  EXPECT_EQ(picture_with({.length = 3_ticks}), "lllhcmll");
  EXPECT_EQ(picture_with({.above = "h"}), "lllllhcm");
  EXPECT_EQ(picture_with({.above = "m"}), "lchllllm");
  EXPECT_THAT(spans_in_words(plan, agreed_run(plan, 8).sections), ElementsAre("l 0-7"));
  plan.server.above = "all";
  EXPECT_EQ(picture_with({.above = "all"}), "lcllllhm");
  EXPECT_EQ(picture_with({}), "lllllchm");
}

TEST(ContextSwitches, LengthenJobsAndMoveTheirSections) {
  Scenario plan = scenario_of({locking(realtime("t", 2, 20), "r", 1, 1)});
  plan.context_switch = 1_ticks;
  EXPECT_EQ(agreed_run(plan, 7).picture, "tttt...");
  plan.locking = Locking::inheritance;
  const ScheduleLog log = agreed_run(plan, 7);
  EXPECT_EQ(log.picture, "tttttt.");
  EXPECT_THAT(spans_in_words(plan, log.holds), ElementsAre("t 2-3"));
}

TEST(EarliestDeadlineFirst, MeetsDeadlinesThatRateMonotonicMisses) {
  const Scenario plan = scenario_of({realtime("a", 2, 4), realtime("b", 3, 6)});
  EXPECT_EQ(agreed_run(plan, 12).result.total_missed(), 1);
  const ScheduleLog log = agreed_run(under_edf(plan), 12);
  EXPECT_EQ(log.picture, "aabbbaabbbaa");
  EXPECT_EQ(log.result.total_missed(), 0);
}

TEST(EarliestDeadlineFirst, BreaksTiesByReleaseAndThenByFileOrder) {
  Scenario plan = under_edf(scenario_of({realtime("a", 1, 10), realtime("b", 1, 9, 1)}));
  plan.realtime_tasks[0].jitter = 2_ticks;
  plan.realtime_tasks[0].pinned.delays = {1_ticks};
  EXPECT_EQ(agreed_run(plan, 4).picture, ".ab.");
  plan.realtime_tasks[0].pinned.delays = {2_ticks};
  plan.realtime_tasks[1].wcet = 2_ticks;
  EXPECT_EQ(agreed_run(plan, 4).picture, ".bba");
}

TEST(StackResourcePolicy, LetsOnlyShorterDeadlinesStartAndNoneOutOfTurn) {
  // Once u has the earliest deadline and may not start, neither does f, whose own is short enough.
  const Scenario plan = under_edf(
      scenario_of({locking(realtime("l", 6, 40), "r", 0, 5),
                   due_in(6, locking(realtime("u", 1, 40, 2), "r", 0, 1)),
                   due_in(5, realtime("e", 1, 40, 1)), due_in(5, realtime("f", 1, 40, 4))}));
  const ScheduleLog log = agreed_run(plan, 9);
  EXPECT_EQ(log.picture, "lellllufl");
  EXPECT_THAT(spans_in_words(plan, log.waits), ElementsAre("f 4-6", "u 2-6"));
}

TEST(StackResourcePolicy, RunsTheCheckThatHoldsTheResource) {
  const Scenario plan =
      under_edf(scenario_of({locking(realtime("u", 1, 10, 1), "r", 0, 1), realtime("x", 1, 20, 1)},
                            {locking(security("c", 4, 40), "r", 0, 3)}));
  EXPECT_EQ(agreed_run(plan, 6).picture, "cccuxc");
}

TEST(Rejoining, NeedsEqualProgressAndNotOnlyEqualWorkLeft) {
  // At tick 3 the low job has three ticks left in both runs, but holds the resource in only one.
  Scenario scenario = scenario_of({realtime("h", 2, 20), locking(realtime("l", 4, 40), "r", 1, 2)},
                                  {security("c", 1, 40)});
  scenario.attacks = {{.name = "shorter", .overrun = {{"h", 1_ticks}}},
                      {.name = "longer", .overrun = {{"l", 5_ticks}}}};
  const Plan plan = resolve(scenario);
  native::EventLoop usual{plan, {20_ticks, {std::nullopt, std::nullopt}}};
  native::EventLoop attacked{plan, {20_ticks, {Instant{}, Instant{}}}};
  for (const auto& [tick, alike] : {std::pair{3, false}, std::pair{6, true}}) {
    usual.run_until(Instant{tick});
    attacked.run_until(Instant{tick});
    EXPECT_EQ(attacked.rejoins(usual), alike) << tick;
  }
}

}  // namespace
}  // namespace vigil
