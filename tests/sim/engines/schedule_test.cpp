#include "scenarios/base/errors.hpp"
#include "scenarios/base/random.hpp"
#include "tests/sim/agreement/agreement.hpp"
#include "tests/sim/schedule_log.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;

std::vector<std::int64_t> worst_responses(const RunResult& run) {
  std::vector<std::int64_t> responses;
  responses.reserve(run.tasks.size());
  for (const TaskResult& task : run.tasks) {
    responses.push_back(task.max_response.value_or(Duration{-1}).ticks());
  }
  return responses;
}

Scenario periodic_set(const std::vector<std::pair<std::int64_t, std::int64_t>>& tasks) {
  Scenario plan;
  for (const auto& [wcet, period] : tasks) {
    const auto letter = static_cast<char>('a' + plan.realtime_tasks.size());
    plan.realtime_tasks.push_back(realtime({letter}, wcet, period));
  }
  return plan;
}

TEST(Schedule, AFullProcessorHasNoIdleTickAndNoMiss) {
  const ScheduleLog log{with_horizon(periodic_set({{1, 2}, {1, 4}, {2, 8}}), 16)};
  EXPECT_EQ(log.picture, "abacabacabacabac");
  EXPECT_EQ(log.result.total_missed(), 0);
  const RunResult exact = simulate(periodic_set({{100, 300}, {200, 300}}));
  EXPECT_THAT(worst_responses(exact), ElementsAre(100, 300));
  EXPECT_EQ(exact.total_missed(), 0);
}

TEST(Schedule, LehoczkysWorstResponseComesFromALaterJob) {
  const Scenario plan = periodic_set({{26, 70}, {62, 100}});
  EXPECT_EQ(simulate(with_horizon(plan, 120)).tasks[1].max_response, 114_ticks);
  const TaskResult second = simulate(plan).tasks[1];
  EXPECT_EQ(second.max_response, 118_ticks);
  EXPECT_EQ(second.max_response_release, Instant{400});
  EXPECT_EQ(second.first_miss, Instant{100});
}

TEST(Schedule, TheSpeedWorkloadHasItsKnownResponses) {
  const Scenario plan = periodic_set(
      {{1, 10}, {2, 17}, {2, 23}, {3, 31}, {3, 43}, {4, 53}, {4, 67}, {5, 79}, {5, 89}, {3, 100}});
  EXPECT_THAT(worst_responses(simulate(plan)), ElementsAre(1, 3, 5, 8, 12, 16, 23, 30, 42, 50));
}

// Audsley et al. 1993, table 3, highest priority first. A run has no blocking, so the published
// responses apply to the four tasks that have none.
TEST(Schedule, AudsleysUnblockedTasksReachTheirPublishedResponses) {
  Scenario plan = periodic_set({{51, 1000},
                                {3000, 2000000},
                                {2000, 25000},
                                {5000, 25000},
                                {1000, 40000},
                                {3000, 50000},
                                {5000, 50000},
                                {8000, 59000},
                                {9000, 80000},
                                {2000, 80000},
                                {5000, 100000},
                                {1000, 200000},
                                {3000, 200000},
                                {1000, 200000},
                                {1000, 200000},
                                {3000, 1000000},
                                {1000, 1000000},
                                {1000, 1000000}});
  plan.realtime_tasks[1].deadline = 5000_ticks;
  plan.priority_order = PriorityOrder::deadline_monotonic;
  const std::vector<std::int64_t> worst = worst_responses(simulate(with_horizon(plan, 2000000)));
  EXPECT_THAT((std::vector{worst[0], worst[15], worst[16], worst[17]}),
              ElementsAre(51, 145446, 146497, 147548));
}

TEST(Schedule, ALateTaskLosesNoJobAndKeepsItsReleases) {
  Scenario plan = with_horizon(periodic_set({{6000, 10000}, {1000, 2000}}), 100'000);
  plan.priority_order = PriorityOrder::low_number_first;
  plan.realtime_tasks[0].priority = 1;
  plan.realtime_tasks[1].priority = 2;
  const ScheduleLog log{plan};
  for (const Release& release : log.releases) {
    EXPECT_EQ(release.at, Instant{release.job * (release.task == 0 ? 10000 : 2000)});
  }
  EXPECT_EQ(log.result.tasks[1].released, 50);
  EXPECT_EQ(log.result.tasks[1].completed, 40);
  EXPECT_GT(log.result.tasks[1].missed, 40);
  EXPECT_EQ(log.result.tasks[1].max_unfinished_age, 20'000_ticks);
}

TEST(Schedule, TheProcessorDoesNotWaitForAHigherTask) {
  EXPECT_EQ(picture_of(scenario_of({realtime("h", 2, 10, 8), realtime("l", 9, 20)}), 12),
            "llllllllhhl.");
}

TEST(Schedule, AbortDropsAJobAtItsDeadline) {
  Scenario plan = with_horizon(periodic_set({{2, 4}, {3, 6}}), 12);
  plan.realtime_tasks[1].on_miss = OnMiss::abort;
  const ScheduleLog log{plan};
  EXPECT_EQ(log.picture, "aabbaabbaab.");
  EXPECT_EQ(log.result.tasks[1].missed, 1);
  EXPECT_EQ(log.result.tasks[1].completed, 1);
}

TEST(Schedule, JitterCanMakeAJobMissBeforeItsRelease) {
  Scenario plan = with_horizon(periodic_set({{1, 5}}), 12);
  plan.realtime_tasks[0].jitter = 9_ticks;
  plan.realtime_tasks[0].pinned.delays = {6_ticks, 9_ticks};
  EXPECT_EQ(ScheduleLog{plan}.picture, "......a.....");
  EXPECT_EQ(simulate(plan).tasks[0].missed, 2);
  EXPECT_EQ(simulate(plan).tasks[0].released, 1);
  plan.realtime_tasks[0].on_miss = OnMiss::abort;
  EXPECT_EQ(ScheduleLog{plan}.picture, "............");
  EXPECT_EQ(simulate(plan).tasks[0].missed, 2);
}

TEST(Schedule, PeriodsWithAHugeCommonMultipleRun) {
  const RunResult run = simulate(periodic_set({{1'000'000'000, 26701619869},
                                               {1'000'000'000, 39753595713},
                                               {1'000'000'000, 40314712724},
                                               {1'000'000'000, 42203610797}}));
  EXPECT_GT(run.horizon.ticks(), 100 * 42203610797);
  EXPECT_EQ(run.tasks[3].max_response, 4'000'000'000_ticks);
  EXPECT_EQ(run.total_missed(), 0);
}

TEST(Schedule, NothingWrapsInTheLongestRun) {
  constexpr std::int64_t eighth = max_ticks / 8;
  for (const Policy policy :
       {Policy::opportunistic, Policy::deferrable, Policy::polling, Policy::sporadic}) {
    Scenario plan =
        scenario_of({realtime("r", eighth, 4 * eighth), realtime("late", 1, max_ticks, max_ticks)},
                    {security("s", eighth, 2 * eighth)}, server_of(policy, max_ticks, max_ticks));
    plan.attacks = {{.name = "x", .at = Instant{1}, .duration = Duration{max_ticks}}};
    const RunResult run = simulate(with_horizon(plan, max_ticks));
    EXPECT_EQ(run.tasks[0].executed.ticks(), 2 * eighth);
    EXPECT_EQ(run.attacks[0].detected_at, Instant{2 * eighth});
    if (policy == Policy::polling) continue;  // It loses its budget at 3 eighths.
    // Jobs start at 1, 2, 5 and 6 eighths, so the ramps span 1-2, 1-2, 1-4 and 1-2 eighths.
    const LatencyStatistics latency = run.tasks[2].latency.value_or(LatencyStatistics{});
    EXPECT_EQ(latency.count, 6 * eighth + 1);
    EXPECT_EQ(latency.max.ticks(), 4 * eighth - 1);
    EXPECT_EQ(latency.p50.ticks(), eighth + 3 * eighth / 4);
    EXPECT_DOUBLE_EQ(latency.mean, 2.0 * eighth);
  }
}

TEST(Schedule, TheNativeEngineRefusesAProcessorBlock) {
  Scenario plan = periodic_set({{1, 2}});
  plan.processor.emplace();
  EXPECT_THROW(simulate(plan, {.engine = Engine::native}), InputError);
}

void expect_same_traced_or_not(const Scenario& plan) {
  const RunResult plain = simulate(plan);
  const ScheduleLog traced{plan};
  EXPECT_EQ(plain.tasks, traced.result.tasks);
  EXPECT_EQ(plain.attacks, traced.result.attacks);
  EXPECT_EQ(plain.escalated, traced.result.escalated);
  EXPECT_EQ(plain.tasks, simulate(plan, {.progress = [](double) {}}).tasks);
}

// Only an untraced run takes the loop for routine events.
TEST(Schedule, TracingChangesNoFigure) {
  Features mostly_routine{.max_realtime_tasks = 8, .max_period = 60, .max_horizon = 6000};
  mostly_routine.raised = mostly_routine.overload = mostly_routine.ties = true;
  mostly_routine.offsets = mostly_routine.abort = mostly_routine.long_deadlines = true;
  mostly_routine.bcet = mostly_routine.short_deadlines = true;
  Features everything = all_features();
  everything.attack_timings = false;
  for (std::uint64_t seed = 0; seed < 1000 / thinning && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    expect_same_traced_or_not(random_scenario(seed, seed % 2 == 0 ? mostly_routine : everything));
  }
}

// Long routine stretches with few tasks run in vector lanes, if their times fit them.
TEST(Schedule, TracingChangesNoFigureOverLongRoutineStretches) {
  for (std::uint64_t seed = 0; seed < 120 / thinning && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const std::int64_t count = random.between(1, 17);
    const std::int64_t scale = seed % 2 == 0 ? 1 : std::int64_t{1} << random.between(17, 23);
    Scenario plan;
    for (std::int64_t i = 0; i < count; ++i) {
      const std::int64_t period = random.between(2, 12) * (random.one_in(2) ? 20 : 19);
      const std::int64_t wcet = random.between(1, 1 + period * 3 / 2 / count);
      const std::int64_t offset = random.one_in(3) ? random.between(0, 3000) : 0;
      plan.realtime_tasks.push_back(
          realtime(std::to_string(i), wcet * scale, period * scale, offset * scale));
    }
    plan.security_tasks = {security("s", 100 * scale, 7000 * scale)};
    if (random.one_in(2))
      plan.server = server_of(Policy::deferrable, 30 * scale, 2500 * scale, "0");
    expect_same_traced_or_not(with_horizon(plan, 30'000 * scale));
  }
}

TEST(Schedule, ThousandsOfTasksRunInOrderOfPriority) {
  for (const std::int64_t count : {63, 64, 65, 300, 4200}) {
    Scenario plan;
    // Each is released just before the one above it, so all arrivals fall in one bucket, reversed.
    for (std::int64_t i = 0; i < count; ++i) {
      plan.realtime_tasks.push_back(realtime(std::to_string(i), 2, 40 * count, count - 1 - i));
    }
    plan.horizon = Duration{200 * count};
    const RunResult run = simulate(plan);
    for (std::int64_t i = 0; i < count; ++i) {
      ASSERT_EQ(run.tasks[i].max_response, Duration{2 * (i + 1)}) << i;
      ASSERT_EQ(run.tasks[i].completed, 5) << i;
    }
    expect_same_traced_or_not(plan);
  }
}

TEST(Schedule, AReplayShowsTheSameRun) {
  for (std::uint64_t seed = 0; seed < 100 / thinning; ++seed) {
    const Scenario plan = random_scenario(seed, all_features());
    const ScheduleLog first{plan};
    ScheduleLog again;
    replay(resolve(plan), first.result, Instant{max_ticks}, {&again});
    ASSERT_EQ(again.slices, first.slices) << seed;
    ASSERT_EQ(again.ends, first.ends) << seed;
  }
}

TEST(Horizon, CoversHyperperiodsAttacksAndListedReleases) {
  EXPECT_EQ(horizon_of(with_horizon(periodic_set({{1, 10}}), 7)), 7_ticks);
  EXPECT_EQ(horizon_of(periodic_set({{1, 10}})), 1000_ticks);
  EXPECT_GE(horizon_of(periodic_set({{1, 17}, {1, 19}, {1, 23}})), Duration{2L * 17 * 19 * 23});

  Scenario plan = scenario_of({realtime("r", 1, 10)}, {security("s", 5, 100)});
  plan.attacks = {{.name = "late", .at = Instant{1'000'002}}};
  EXPECT_EQ(simulate(plan).attacks[0].detected_at, Instant{1'000'106});
  plan.realtime_tasks[0].releases = {Instant{5}, Instant{2'000'000}};
  EXPECT_EQ(simulate(plan).tasks[0].completed, 2);
}

TEST(Horizon, IsCappedWherePeriodsLieFarApart) {
  EXPECT_EQ(horizon_of(periodic_set({{1, 4}, {1, 1L << 20}})), 32'000'000_ticks);
  EXPECT_LE(horizon_of(periodic_set({{1, 4}, {1, max_ticks}})), 400'000'000_ticks);
  EXPECT_EQ(horizon_of(periodic_set({{1, max_ticks}})), Duration{max_ticks});
}

}  // namespace
}  // namespace vigil
