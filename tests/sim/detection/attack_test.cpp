#include <algorithm>
#include <numeric>

#include "scenarios/base/errors.hpp"
#include "sim/detection/sample_times.hpp"
#include "tests/sim/agreement/agreement.hpp"
#include "tests/sim/schedule_log.hpp"
#include "tests/support/random_scenario.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {
namespace {

/// Its check runs in ticks 2 to 5 of every ten.
Scenario one_check(Attack attack, std::int64_t horizon = 100) {
  Scenario plan = scenario_of({realtime("r", 2, 10)}, {security("s", 4, 10)});
  attack.name = "attack";
  plan.attacks = {std::move(attack)};
  return with_horizon(plan, horizon);
}

AttackResult fate_of(const Scenario& plan) { return simulate(plan).attacks.back(); }

/// The run with the plan's last attack at a given time.
RunResult run_with_last_at(Scenario plan, Instant at) {
  plan.attacks.back().timing = AttackTiming::given;
  plan.attacks.back().at = at;
  return simulate(plan, {.percentiles = false});
}

/// A random plan with at least one attack, all at given times.
Scenario attacked_plan(std::uint64_t seed, bool last_changes_run) {
  Features features = all_features();
  features.attack_timings = false;
  features.max_horizon = 160;
  for (std::uint64_t attempt = seed * 1000;; ++attempt) {
    Scenario plan = random_scenario(attempt, features);
    if (plan.attacks.empty()) continue;
    const Attack& last = plan.attacks.back();
    const bool changes =
        last.overrun || !last.disables.empty() || (plan.escalation && !plan.escalation->at);
    if (changes == last_changes_run) return plan;
  }
}

Interval judged_ticks(Scenario plan) {
  plan.attacks.back().timing = AttackTiming::random;
  return judged_range(resolve(plan));
}

void expect_statistics_of(std::vector<std::int64_t> latencies,
                          const std::optional<LatencyStatistics>& found) {
  ASSERT_EQ(found.has_value(), !latencies.empty());
  if (!found) return;
  std::sort(latencies.begin(), latencies.end());
  const auto count = std::ssize(latencies);
  const auto percentile = [&](std::int64_t percent) {
    return Duration{latencies[(count * percent + 99) / 100 - 1]};
  };
  EXPECT_EQ(found->count, count);
  EXPECT_THAT((std::vector{found->min, found->p50, found->p95, found->p99, found->max}),
              testing::ElementsAre(Duration{latencies.front()}, percentile(50), percentile(95),
                                   percentile(99), percentile(100)));
  EXPECT_DOUBLE_EQ(found->mean, std::accumulate(latencies.begin(), latencies.end(), 0.0) /
                                    static_cast<double>(count));
  for (const CurvePoint& point : found->curve) {
    const auto within =
        std::upper_bound(latencies.begin(), latencies.end(), point.latency.ticks()) -
        latencies.begin();
    EXPECT_DOUBLE_EQ(point.share, static_cast<double>(within) / static_cast<double>(count));
  }
}

TEST(Attacks, AScanUnderWayMissesAnAttackBehindIt) {
  EXPECT_EQ(fate_of(one_check({.at = Instant{2}})).detected_at, Instant{6});
  EXPECT_EQ(fate_of(one_check({.at = Instant{3}})).detected_at, Instant{16});
  EXPECT_EQ(fate_of(one_check({.at = Instant{4}, .position = {5, 10}})).detected_at, Instant{6});
  EXPECT_EQ(fate_of(one_check({.at = Instant{5}, .position = {5, 10}})).detected_at, Instant{16});
  EXPECT_EQ(fate_of(one_check({.at = Instant{3}, .duration = 9_ticks})).detected_at, std::nullopt);
  EXPECT_EQ(fate_of(one_check({.at = Instant{3}, .duration = 10_ticks})).detected_at, Instant{16});
}

TEST(Attacks, ATransientAttackHasExactOdds) {
  // Of the ticks 0 to 92, the three that end with each of ten looks are caught.
  EXPECT_EQ(fate_of(one_check({.duration = 3_ticks})).odds, (TransientOdds{93, 30, 9_ticks}));
}

TEST(Attacks, AnOverrunStarvesTheServerWhileItLasts) {
  Attack attack{.at = Instant{10}, .duration = 35_ticks, .overrun = Overrun{"r", 10_ticks}};
  EXPECT_EQ(fate_of(one_check(attack)).detected_at, std::nullopt);
  attack.duration.reset();
  EXPECT_EQ(simulate(one_check(attack)).tasks[1].uncovered_tail, 98_ticks);
}

TEST(Attacks, ADisabledCheckSeesAgainOnceAnotherReports) {
  Scenario plan = one_check({.at = Instant{1}, .disables = {"s"}});
  plan.security_tasks.push_back(security("watcher", 1, 50, 20));
  plan.attacks.push_back({.name = "hidden", .at = Instant{1}, .detected_by = {"s"}});
  const RunResult run = simulate(plan);
  EXPECT_EQ(run.attacks[0].detected_at, Instant{27});
  EXPECT_EQ(run.attacks[0].detected_by, 2);
  EXPECT_EQ(run.attacks[1].detected_at, Instant{36});
}

TEST(Attacks, TheWorstTimeForAStarvedCheckIsAfterItsLastScan) {
  Scenario plan = one_check({.at = Instant{30}, .overrun = Overrun{"r", 10_ticks}});
  plan.attacks.push_back({.name = "worst", .timing = AttackTiming::worst});
  EXPECT_EQ(fate_of(plan).at, Instant{23});
  EXPECT_EQ(fate_of(plan).detected_at, std::nullopt);
}

TEST(Attacks, CheckStatisticsEqualAnAttackAtEveryTick) {
  for (std::uint64_t seed = 0; seed < 60 / thinning && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Scenario plan = attacked_plan(seed, false);
    const TaskId check = plan.security_id(0);
    plan.attacks = {{.name = "probe", .detected_by = {plan.task(check).name}}};
    std::vector<std::int64_t> latencies;
    for (Instant at; const auto latency = run_with_last_at(plan, at).attacks[0].latency();
         at += 1_ticks) {
      latencies.push_back(latency->ticks());
    }
    expect_statistics_of(latencies, simulate(plan).tasks[check].latency);
  }
}

TEST(Attacks, PercentilesStayExactWhenTheRunMustBeRepeated) {
  // More scans than are kept, and latencies that span more ticks than there are bins.
  Scenario plan = scenario_of({}, {security("often", 1, 4), security("seldom", 700, 20'000)});
  plan.security_tasks[1].max_interarrival = 40'000_ticks;
  const ScheduleLog log{with_horizon(plan, 600'000)};
  std::vector<std::int64_t> latencies;
  for (const JobEnd& end : log.ends) {
    if (end.task != 1 || end.fate != Fate::finished) continue;
    const auto first = std::find_if(log.slices.begin(), log.slices.end(), [&](const Slice& slice) {
      return slice.task == 1 && slice.job == end.job;
    });
    while (std::ssize(latencies) <= first->start.ticks()) {
      latencies.push_back(end.at.ticks() - std::ssize(latencies));
    }
  }
  expect_statistics_of(latencies, log.result.tasks[1].latency);
  EXPECT_EQ(std::ssize(log.releases), log.result.tasks[0].released + log.result.tasks[1].released);
}

/// How long the last attack goes unseen. One that is never reported counts until past the horizon.
Duration unseen_for(const RunResult& run) {
  const AttackResult& attack = run.attacks.back();
  return attack.latency().value_or(run.horizon + 1_ticks - attack.at.since_start());
}

TEST(Attacks, NoTickIsWorseThanTheWorst) {
  for (std::uint64_t seed = 0; seed < 200 / thinning && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const bool changes_run = seed % 2 == 1;  // The search tries every tick of so short a run.
    Scenario plan = attacked_plan(seed, changes_run);
    plan.attacks.back().timing = AttackTiming::worst;
    const RunResult worst = simulate(plan);
    const RunResult given = run_with_last_at(plan, worst.attacks.back().at);
    EXPECT_EQ(worst.attacks.back().searched, changes_run);
    EXPECT_EQ(worst.attacks.back().detected_at, given.attacks.back().detected_at);
    EXPECT_EQ(worst.attacks.back().detected_by, given.attacks.back().detected_by);
    const bool slipped_through = plan.attacks.back().duration && !given.attacks.back().detected_at;
    const Interval judged = judged_ticks(plan);
    for (Instant at; at < judged.end; at += 1_ticks) {
      const RunResult other = run_with_last_at(plan, at);
      if (!changes_run && slipped_through && other.attacks.back().detected_at) continue;
      ASSERT_LE(unseen_for(other), unseen_for(worst)) << at.ticks();
    }
  }
}

TEST(Attacks, OddsEqualAnAttackAtEveryTick) {
  int judged_plans = 0;
  for (std::uint64_t seed = 0; seed < 200 / thinning; ++seed) {
    Scenario plan = attacked_plan(seed, seed % 2 == 1);
    plan.attacks.back().duration = Duration{1 + static_cast<std::int64_t>(seed % 13)};
    const TransientOdds odds = fate_of(plan).odds.value_or(TransientOdds{});
    if (odds.start_ticks == 0) continue;
    ++judged_plans;
    const auto detected_starts = [&] {
      std::int64_t detected = 0;
      for (std::int64_t at = 0; at < odds.start_ticks; ++at) {
        detected += run_with_last_at(plan, Instant{at}).attacks.back().detected_at ? 1 : 0;
      }
      return detected;
    };
    ASSERT_EQ(odds.detected, detected_starts()) << seed;
    plan.attacks.back().duration = odds.longest_unseen + 1_ticks;
    ASSERT_EQ(detected_starts(), odds.start_ticks) << seed;
    if (odds.longest_unseen <= plan.horizon.value_or(Duration{}) - Duration{odds.start_ticks}) {
      continue;  // It may be the tail.
    }
    plan.attacks.back().duration = odds.longest_unseen;
    ASSERT_LT(detected_starts(), odds.start_ticks) << seed;
  }
  EXPECT_GT(judged_plans, 50 / thinning);
}

TEST(Attacks, SamplesEqualWholeRunsAtTheirTimes) {
  for (std::uint64_t seed = 0; seed < 600 / thinning && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const bool changes_run = seed % 3 != 0;
    Scenario plan = attacked_plan(seed, changes_run);
    plan.attacks.back().timing = AttackTiming::random;
    plan.attacks.back().count = 20;
    const AttackResult result = fate_of(plan);
    const SampledAttacks samples = result.samples.value_or(SampledAttacks{});
    const SampleTimes times{resolve(plan), resolve(plan).attacks.back(), samples.judged};
    std::vector<std::int64_t> latencies;
    std::int64_t runs_with_misses = 0;
    for (std::int64_t i = 0; i < times.count(); ++i) {
      const RunResult run = run_with_last_at(plan, times[i]);
      if (const auto latency = run.attacks.back().latency()) latencies.push_back(latency->ticks());
      runs_with_misses += changes_run && run.total_missed() > 0 ? 1 : 0;
    }
    expect_statistics_of(latencies, samples.latency);
    EXPECT_EQ(samples.undetected, 20 - std::ssize(latencies));
    EXPECT_EQ(samples.max_undetected_age.has_value(), samples.undetected > 0);
    EXPECT_EQ(samples.own_runs, changes_run);
    EXPECT_EQ(samples.runs_with_misses, runs_with_misses);
    EXPECT_EQ(result.detected_at, run_with_last_at(plan, result.at).attacks.back().detected_at);
  }
}

TEST(Attacks, SamplesConvergeOnTheExactDistribution) {
  Scenario plan = scenario_of({realtime("r", 3000, 7001)}, {security("s", 40'000, 250'000)});
  plan.attacks = {{.name = "attack", .timing = AttackTiming::random, .count = 1'000'000}};
  const RunResult run = simulate(plan);
  const LatencyStatistics exact = run.tasks[1].latency.value_or(LatencyStatistics{});
  const LatencyStatistics sampled =
      run.attacks[0].samples.value_or(SampledAttacks{}).latency.value_or(LatencyStatistics{});
  EXPECT_EQ(sampled.count, 1'000'000);
  EXPECT_NEAR(sampled.mean / exact.mean, 1, 1e-3);
  EXPECT_NEAR(ratio(sampled.p50, exact.p50), 1, 1e-3);
  EXPECT_NEAR(ratio(sampled.p99, exact.p99), 1, 1e-3);
  EXPECT_LE(sampled.max, exact.max);
}

TEST(Attacks, SampleTimesFollowSeedNameAndRangeAlone) {
  Scenario plan = one_check({.timing = AttackTiming::random}, 1'000'000);
  const SimulateOptions options{.sample_range = Interval{Instant{5000}, Instant{900'000}}};
  const auto time_in = [&](const Scenario& s) { return simulate(s, options).attacks[0].at; };
  const Instant first = time_in(plan);
  EXPECT_GE(first, Instant{5000});
  plan.security_tasks[0].period = 170_ticks;
  EXPECT_EQ(time_in(plan), first);
  plan.seed = 2;
  EXPECT_NE(time_in(plan), first);
}

TEST(Attacks, SearchesAndSamplesReachTheLongestRun) {
  constexpr std::int64_t eighth = max_ticks / 8;
  Scenario plan = with_horizon(
      scenario_of({realtime("r", eighth, 4 * eighth)}, {security("s", eighth, 4 * eighth)}),
      max_ticks);
  plan.attacks = {{.name = "attack",
                   .timing = AttackTiming::worst,
                   .overrun = Overrun{"r", Duration{2 * eighth}}}};
  EXPECT_EQ(fate_of(plan).at, Instant{eighth + 1});
  EXPECT_EQ(fate_of(plan).detected_at, Instant{7 * eighth});
  plan.attacks = {{.name = "attack", .timing = AttackTiming::random, .count = 1000}};
  const SampledAttacks samples = fate_of(plan).samples.value_or(SampledAttacks{});
  EXPECT_EQ(samples.judged.end, Instant{5 * eighth + 1});
  EXPECT_NEAR(samples.latency.value_or(LatencyStatistics{}).mean / eighth, 2.7, 0.01);
}

TEST(Attacks, TooManySamplesAreRefusedByName) {
  const Scenario plan =
      one_check({.timing = AttackTiming::random, .count = 2'000'000, .disables = {"s"}});
  EXPECT_THAT([&] { simulate(plan); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("attack 'attack': a `count`")));
}

}  // namespace
}  // namespace vigil
