#include "scenarios/generator/generator.hpp"

#include <cmath>
#include <map>
#include <numeric>

#include <gmock/gmock.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/generator/study_file.hpp"
#include "scenarios/validation/validate_scenario.hpp"
#include "tests/support/builders.hpp"

namespace vigil {
namespace {

/// The share of 20,000 real-time tasks that has each period.
std::map<std::int64_t, double> period_shares_ms(ParameterValues values) {
  values["realtime_tasks"] = "5000";
  std::map<std::int64_t, double> shares;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    for (const RealtimeTask& task : draw_realtime_tasks(generator_settings(values), Random{seed})) {
      shares[task.period / 1000_ticks] += 1.0 / 20'000;
    }
  }
  return shares;
}

// On a simplex of four loads, each one is below x with the chance 1 - (1 - x)^3.
TEST(Generator, UUniFastIsUniformOnTheSimplex) {
  Random random{1};
  std::vector<double> below(4);
  for (int draw = 0; draw < 20'000; ++draw) {
    const std::vector<double> loads = uunifast(4, 0.5, random);
    ASSERT_NEAR(std::accumulate(loads.begin(), loads.end(), 0.0), 0.5, 1e-12);
    for (std::size_t i = 0; i < 4; ++i) below[i] += loads[i] < 0.1 ? 1.0 / 20'000 : 0;
  }
  EXPECT_THAT(below, testing::Each(testing::DoubleNear(1 - std::pow(0.8, 3), 0.015)));
}

TEST(Generator, PresetsAreThePapersTable) {
  using testing::AllOf, testing::Ge, testing::Le;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Scenario set = scenario_of(draw_realtime_tasks(generator_settings(), Random{seed}),
                                     draw_security_tasks(generator_settings(), Random{seed}));
    validate_scenario(set);
    EXPECT_THAT(set.realtime_tasks.size(), AllOf(Ge(3U), Le(10U)));
    EXPECT_THAT(set.security_tasks.size(), AllOf(Ge(2U), Le(5U)));
    double load = 0;
    for (const RealtimeTask& task : set.realtime_tasks) {
      EXPECT_THAT(task.period.ticks(), AllOf(Ge(10'000), Le(100'000)));
      load += ratio(task.wcet, task.period);
    }
    EXPECT_NEAR(load, 0.355, 0.0455);
    load = 0;
    for (const SecurityTask& check : set.security_tasks) {
      EXPECT_THAT(check.range->desired.ticks(), AllOf(Ge(250'000), Le(500'000)));
      EXPECT_THAT(check.range->max.ticks(), AllOf(Ge(5'000'000), Le(5'050'000)));
      load += ratio(check.wcet, check.range->desired);
    }
    EXPECT_NEAR(load, 0.155, 0.0451);
  }
}

TEST(Generator, LogUniformPeriodsFillEachDecadeAlike) {
  std::map<int, double> decades;
  for (const auto& [ms, share] :
       period_shares_ms({{"distribution", "log-uniform"}, {"realtime_period", "1ms..999ms"}})) {
    decades[static_cast<int>(std::to_string(ms).size())] += share;
  }
  ASSERT_EQ(decades.size(), 3U);
  for (const auto& [digits, share] : decades) EXPECT_NEAR(share, 1.0 / 3, 0.015);
}

TEST(Generator, AutomotivePeriodsFollowTheWaters2015Shares) {
  std::map<std::int64_t, double> shares = period_shares_ms({{"distribution", "automotive"}});
  EXPECT_EQ(shares.size(), 9U);
  for (const auto& [ms, percent] : std::map<std::int64_t, double>{
           {1, 3}, {2, 2}, {5, 2}, {10, 25}, {20, 25}, {50, 3}, {100, 20}, {200, 1}, {1000, 4}}) {
    EXPECT_NEAR(shares[ms], percent / 85, 0.01) << ms << " ms";
  }
}

TEST(StudyFile, ErrorsGiveThePlaceAndTheRemedy) {
  const std::map<std::string, std::string> cases{
      {"set: 3", "s.yaml:2:1: unknown key 'set'; did you mean 'sets'?"},
      {"sets: 0", "s.yaml:2:7: sets: 0 is out of range"},
      {"format: 2", "reads format 1"},
      {"realtime_load: 0.5", "under 'generator' or 'grid'"},
      {"generator: {realtime_tasks: [3, 10]}", "write a range as 'low..high'"},
      {"generator: {realtime_load: 0.3-0.4}", "as 'low..high'"},
      {"generator: {realtime_period: 10..20ms}", "'10' has no unit"},
      {"generator: {realtime_period: 100us..200us}", "give a finer granularity"},
      {"generator: {max_period: 300ms}", "keep max_period above it"},
      {"generator: {weight: 1}\ngrid: {weight: [2]}", "under 'generator' too"},
      {"grid: {realtime_load: [0.5, 0.7..0.6]}",
       "s.yaml:2:29: realtime_load: '0.7..0.6' runs back"},
      {"grid: {realtime_load: [0.5, 50]}", "50 is out of range"},
      {"grid: {realtime_load: [0.5, 0.5]}", "twice"},
      {"grid: {realtime_load: []}", "has no values"},
      {"baseline: exakt", "did you mean 'exact'?"},
      {"plots: [mean_latency]", "needs 'simulate: true'"},
      {"plots: [tightness_gain]", "needs a 'baseline'"},
      {"horizon: 5s", "no effect"},
      {"- exact", "two methods are named 'exact'"},
      {"- {method: joint, iterations: 1}", "only for the methods paper and exhaustive"},
      {"- {method: joint, policy: opportunistic, max_bandwidth: 10%}", "cannot enforce"}};
  for (const auto& [line, message] : cases) {
    const std::string text = (line[0] == '-' ? "methods:\n- exact\n" : "methods: [exact]\n") + line;
    EXPECT_THAT([&] { parse_study(text, "s.yaml"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(message)));
  }
}

TEST(StudyFile, FingerprintChangesWithTheRowsAndNothingElse) {
  const auto print = [](const std::string& text) { return fingerprint(parse_study(text, "s")); };
  const std::string plain = print("methods: [paper]");
  EXPECT_EQ(print("# note\nname: Other\nplots: []\nbaseline: paper\nmethods: paper"), plain);
  for (const std::string change :
       {"seed: 2", "sets: 7", "simulate: true", "grid: {weight: [2]}", "generator: {weight: 2}"}) {
    EXPECT_NE(print("methods: [paper]\n" + change), plain) << change;
  }
  for (const std::string change : {"name: p", "iterations: 0", "start_factor: 2", "policy: polling",
                                   "objective: latency", "max_bandwidth: 0.5"}) {
    EXPECT_NE(print("methods: [{method: paper, " + change + "}]"), plain) << change;
  }
  EXPECT_NE(print("methods: paper\nsimulate: true\nhorizon: 1s"),
            print("methods: paper\nsimulate: true\nhorizon: 2s"));
}

}  // namespace
}  // namespace vigil
