#include "tests/sim/agreement.hpp"

#include <algorithm>

#include "scenarios/write.hpp"
#include "sim/simulate.hpp"
#include "tests/support/builders.hpp"

namespace vigil {
namespace {

std::vector<Engine> native_alone() { return {Engine::native}; }
std::vector<Engine> both_engines() { return {Engine::native, Engine::simgrid}; }

void expect_cases(CasesSeen seen, std::int64_t at_least, std::initializer_list<const char*> names) {
  if (testing::Test::HasFailure()) return;
  for (const char* name : names) EXPECT_GE(seen[name], at_least / thinning) << name;
}

void expect_every_case(const CasesSeen& seen, std::int64_t at_least) {
  expect_cases(seen, at_least,
               {"background",
                "opportunistic empty",
                "deferrable empty",
                "polling empty",
                "sporadic empty",
                "opportunistic debt paid",
                "deferrable debt paid",
                "polling debt paid",
                "sporadic debt paid",
                "miss",
                "late check",
                "backlog",
                "abort",
                "long jitter",
                "miss before release",
                "finish at the deadline",
                "finish at the horizon",
                "preempted section",
                "escalation at a time",
                "escalation on a report",
                "shed",
                "shed when late",
                "detected",
                "undetected",
                "overrun",
                "blinding ended",
                "worst time",
                "samples",
                "own runs",
                "odds"});
}

Features periodic_features() {
  return {.min_security_tasks = 0,
          .raised = true,
          .overload = true,
          .ties = true,
          .offsets = true,
          .tiny_budgets = true,
          .abort = true,
          .short_deadlines = true,
          .long_deadlines = true,
          .priority_orders = true};
}

/// Checks hold the processor for most of the time, so that modes change in mid-section.
Features busy_server_features() {
  return {.max_realtime_tasks = 1,
          .min_security_tasks = 2,
          .max_horizon = 120,
          .raised = true,
          .overload = true,
          .offsets = true,
          .tiny_budgets = true,
          .atomic = true,
          .escalation = true};
}

Features sized(Features features, std::int64_t tasks, std::int64_t period, std::int64_t horizon) {
  features.min_realtime_tasks = tasks / 3;
  features.max_realtime_tasks = tasks;
  features.max_security_tasks = tasks / 2;
  features.max_period = period;
  features.max_horizon = horizon;
  features.attack_timings = false;
  return features;
}

TEST(NativeAgreesWithNaive, WithEverythingOn) {
  expect_every_case(expect_agreement(all_features(), 2000, native_alone()), 10);
}

TEST(NativeAgreesWithNaive, WithEverythingOff) {
  expect_cases(expect_agreement({.min_security_tasks = 0}, 400, native_alone()), 10,
               {"late check", "finish at the horizon"});
}

TEST(NativeAgreesWithNaive, OnPeriodicTasks) {
  expect_cases(expect_agreement(periodic_features(), 600, native_alone()), 10,
               {"backlog", "abort"});
}

TEST(NativeAgreesWithNaive, OnSectionsAndEscalations) {
  expect_cases(expect_agreement(busy_server_features(), 3000, native_alone()), 10,
               {"section across modes"});
}

/// A feature may turn a fast path off, and so hide what another does to that path.
TEST(NativeAgreesWithNaive, WithOneFeatureAtATime) {
  for (const auto feature :
       {&Features::bcet, &Features::jitter, &Features::long_jitter, &Features::max_interarrival,
        &Features::releases, &Features::atomic, &Features::after, &Features::escalation,
        &Features::attack_effects, &Features::attack_timings}) {
    Features features{.raised = true, .offsets = true, .attacks = true};
    features.*feature = true;
    expect_cases(expect_agreement(features, 60, native_alone()), 10, {"detected"});
  }
}

TEST(NativeAgreesWithNaive, OnLongPeriodicRuns) {
  Features features = sized(periodic_features(), 9, 60, 12'000);
  features.overload = false;
  features.min_security_tasks = features.max_security_tasks = 0;
  expect_cases(expect_agreement(features, 40, native_alone()), 50'000, {"slices"});
}

TEST(NativeAgreesWithNaive, OnLongPeriods) {
  expect_agreement(sized(all_features(), 5, 2000, 12'000), 20, native_alone());
}

TEST(NativeAgreesWithNaive, OnManyPeriodicTasks) {
  expect_agreement(sized(periodic_features(), 200, 700, 2000), 12, native_alone());
}

TEST(NativeAgreesWithNaive, OnManyTasksWithEverythingOn) {
  expect_agreement(sized(all_features(), 200, 700, 2000), 12, native_alone());
}

TEST(AllThreeAgree, WithEverythingOn) {
  expect_every_case(expect_agreement(all_features(), 200, both_engines()), 1);
}

TEST(AllThreeAgree, OnSectionsAndEscalations) {
  expect_cases(expect_agreement(busy_server_features(), 100, both_engines()), 1,
               {"section across modes"});
}

TEST(AllThreeAgree, OnPeriodicTasks) { expect_agreement(periodic_features(), 40, both_engines()); }

TEST(AllThreeAgree, OnManyTasks) {
  expect_agreement(sized(all_features(), 200, 700, 2000), 3, both_engines());
}

TEST(SimgridAgreesWithNaive, AtVaryingSpeeds) {
  Features features = all_features();
  features.processor = true;
  features.attack_timings = false;  // A search would take many passes.
  expect_cases(expect_agreement(features, 120, {Engine::simgrid}), 5,
               {"energy", "miss", "abort", "shed", "preempted section", "detected", "odds"});
}

std::vector<Slice> slices_on(Engine engine, const Scenario& plan) {
  HistoryRecorder recorder;
  simulate(plan, {.engine = engine, .observers = {&recorder}, .percentiles = false});
  return recorder.history().slices;
}

/// The naive simulator cannot count that far, but a schedule stretches with its plan.
void expect_stretching(Engine engine, std::int64_t factor, std::uint64_t plans) {
  Features features = periodic_features();
  features.atomic = features.after = features.escalation = true;
  for (std::uint64_t seed = 0; seed < plans / thinning; ++seed) {
    const Scenario plan = random_scenario(seed, features);
    NaiveRun naive = naive_simulate(plan);
    for (Slice& slice : naive.history.slices) {
      slice.start = Instant{slice.start.ticks() * factor};
      slice.end = Instant{slice.end.ticks() * factor};
    }
    const Scenario huge = stretched(plan, factor);
    ASSERT_TRUE(slices_on(engine, huge) == naive.history.slices) << scenario_yaml(huge);
    const RunResult unobserved = simulate(huge, {.engine = engine, .percentiles = false});
    for (TaskId id = 0; id < plan.task_count(); ++id) {
      const TaskResult& due = naive.result.tasks[id];
      ASSERT_EQ(unobserved.tasks[id].missed, due.missed) << scenario_yaml(huge);
      ASSERT_EQ(unobserved.tasks[id].max_response.value_or(0_ticks),
                due.max_response.value_or(0_ticks) * factor)
          << scenario_yaml(huge);
    }
  }
}

TEST(NativeAgreesWithNaive, StretchedToItsLimit) {
  expect_stretching(Engine::native, max_ticks / Features{}.max_horizon, 300);
}

TEST(SimgridAgreesWithNaive, StretchedToItsLimit) {
  expect_stretching(Engine::simgrid, (std::int64_t{1} << 53) / Features{}.max_horizon, 25);
}

/// A run of its own for every start tick.
std::vector<AttackResult> outcomes_by_start(const Scenario& plan, std::int64_t ticks) {
  std::vector<AttackResult> outcomes;
  for (Instant at; at.ticks() < ticks; at += 1_ticks) {
    outcomes.push_back(naive_simulate(with_attack_at(plan, 0, at)).result.attacks[0]);
  }
  return outcomes;
}

Features short_runs_with_attacks() {
  Features features = all_features();
  features.attack_timings = false;
  features.max_period = 10;
  features.max_horizon = 60;
  return features;
}

TEST(NativeAgreesWithNaive, OnTheOddsOfAttacksThatChangeTheRun) {
  int judged = 0;
  for (std::uint64_t seed = 0; seed < 800; ++seed) {
    const Scenario plan = random_scenario(seed, short_runs_with_attacks());
    const std::optional<TransientOdds> odds = simulate(plan).attacks[0].odds;
    if (!odds || !changes_the_run(plan, plan.attacks[0])) continue;
    ++judged;
    ASSERT_EQ(odds->detected,
              std::ranges::count_if(outcomes_by_start(plan, odds->start_ticks),
                                    [](const auto& run) { return run.detected_at.has_value(); }))
        << scenario_yaml(plan);
  }
  EXPECT_GE(judged, 50);
}

TEST(NativeAgreesWithNaive, OnTheWorstTimeOfAnAttackThatChangesAShortRun) {
  int searched = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Scenario plan = random_scenario(seed, short_runs_with_attacks());
    if (!changes_the_run(plan, plan.attacks[0])) continue;
    ++searched;
    plan.attacks[0].at = {};
    plan.attacks[0].timing = AttackTiming::random;
    const std::int64_t judged = judged_range(plan).end.ticks();
    plan.attacks[0].timing = AttackTiming::worst;
    const RunResult result = simulate(plan);
    const auto unseen = [&](const AttackResult& attack) {
      return attack.detected_at.value_or(Instant{1} + result.horizon) - attack.at;
    };
    for (const AttackResult& other : outcomes_by_start(plan, judged)) {
      ASSERT_GE(unseen(result.attacks[0]), unseen(other)) << scenario_yaml(plan);
    }
  }
  EXPECT_GE(searched, 50);
}

TEST(LowestRankServer, LeavesRealtimeSlicesAsTheyAreWithoutSecurityTasks) {
  Features features = all_features();
  features.min_realtime_tasks = 1;
  features.raised = features.atomic = features.escalation = features.attacks = false;
  std::size_t security_slices = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Scenario plan = random_scenario(seed, features);
    Scenario legacy = plan;
    legacy.security_tasks.clear();
    legacy.server = {};
    std::vector<Slice> slices = slices_on(Engine::native, plan);
    security_slices +=
        std::erase_if(slices, [&](const Slice& slice) { return plan.is_security(slice.task); });
    ASSERT_TRUE(slices == slices_on(Engine::native, legacy)) << scenario_yaml(plan);
  }
  EXPECT_GT(security_slices, 10'000);
}

}  // namespace
}  // namespace vigil
