#include <string>

#include <gmock/gmock.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/yaml/write.hpp"
#include "sim/engines/engine_diff.hpp"
#include "sim/engines/simgrid/speed_scale.hpp"
#include "sim/simulate.hpp"
#include "tests/sim/agreement/agreement.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {
namespace {

constexpr std::int64_t two_to_the_53 = std::int64_t{1} << 53;

auto is_refused_with(const std::string& words) {
  return testing::ThrowsMessage<InputError>(testing::HasSubstr(words));
}

TEST(SimgridEngine, IsChosenByAProcessorBlock) {
  Scenario plan = scenario_of({realtime("r", 3, 10)});
  plan.horizon = 100_ticks;
  EXPECT_EQ(simulate(plan).engine, Engine::native);
  plan.processor = {.profile = {{Instant{50}, {4, 10}}}};
  const RunResult result = simulate(plan);
  EXPECT_EQ(result.engine, Engine::simgrid);
  EXPECT_EQ(result.tasks[0].max_response, 8_ticks);  // 3 / 0.4, rounded up.
  EXPECT_EQ(result.tasks[0].max_response_release, Instant{50});
  EXPECT_EQ(result.energy, std::nullopt);
}

TEST(SimgridEngine, EnergyMeetsTheClosedForm) {
  // In ms. Each 2 s has 1 s at full speed and 4 W, then 1 s at half speed and 1.5 W.
  Scenario plan = scenario_of({realtime("r", 2, 10)}, {security("s", 25, 100)});
  plan.tick_ns = 1'000'000;
  plan.horizon = 10'000_ticks;
  plan.processor = {.profile = {{Instant{1000}, {5, 10}, 1.5}},
                    .repeat = 2000_ticks,
                    .idle_watts = 0.5,
                    .busy_watts = 4.0};
  const Energy energy = simulate(plan).energy.value_or(Energy{});
  const double monitoring = 5 * 0.25 * (4 - 0.5) + 5 * 0.5 * (1.5 - 0.5);
  const double realtime = 5 * 0.2 * (4 - 0.5) + 5 * 0.4 * (1.5 - 0.5);
  EXPECT_NEAR(energy.monitoring_joules, monitoring, 1e-9);
  EXPECT_NEAR(energy.total_joules, 10 * 0.5 + realtime + monitoring, 1e-9);
}

TEST(SimgridEngine, NamesItsLimits) {
  Scenario plan = scenario_of({realtime("r", 1, max_ticks)});
  plan.horizon = Duration{two_to_the_53 + 1};
  EXPECT_THAT([&] { simulate(plan, {.engine = Engine::simgrid}); }, is_refused_with("2^53 ticks"));
  plan.processor = {.profile = {{Instant{1}, {7, 10}}}};
  plan.horizon = Duration{56'294'995'342'131};
  EXPECT_EQ(simulate(plan).tasks[0].completed, 1);
  plan.horizon = Duration{56'294'995'342'132};
  EXPECT_THAT([&] { simulate(plan); }, is_refused_with("2^49 / 10 = 56294995342131 ticks"));
}

TEST(SimgridEngine, IsExactInTheLastTicksBeforeItsLimit) {
  for (const std::int64_t spare : {-2, -1, 0, 1}) {
    for (const std::int64_t interruption : {std::int64_t{5}, two_to_the_53 - 2}) {
      Scenario plan = scenario_of({realtime("high", 1, max_ticks, interruption),
                                   realtime("low", two_to_the_53 - 1 - spare, max_ticks),
                                   realtime("endless", max_ticks, max_ticks)});
      plan.horizon = Duration{two_to_the_53};
      EXPECT_EQ(simulate(plan, {.engine = Engine::simgrid}).tasks[1].completed, spare >= 0 ? 1 : 0);
      EXPECT_FALSE(compare_engines(resolve(plan)).difference) << scenario_yaml(plan);
    }
  }
}

/// The same run after a long time in which nothing happens.
Scenario postponed(Scenario plan, Duration delay) {
  for (TaskId id = 0; id < plan.task_count(); ++id) plan.task(id).offset += delay;
  if (plan.processor) {
    for (SpeedStep& step : plan.processor->profile) step.from += delay;
  }
  plan.horizon = plan.horizon.value_or(0_ticks) + delay;
  return plan;
}

TEST(SimgridEngine, RoundsWorkRightUpToTheLimitOfASpeedProfile) {
  for (std::uint64_t seed = 0; seed < 25 / thinning; ++seed) {
    Scenario plan = random_scenario(
        seed, {.policy = Policy::opportunistic, .bcet = true, .atomic = true, .processor = true});
    if (plan.processor) plan.processor->repeat.reset();
    const Duration delay =
        simgrid_engine::SpeedScale{resolve(postponed(plan, 1_ticks))}.longest_horizon() -
        plan.horizon.value_or(0_ticks);
    std::vector<Slice> due = naive_simulate(plan).history.slices;
    for (Slice& slice : due)
      slice = {slice.start + delay, slice.end + delay, slice.task, slice.job};
    HistoryRecorder recorder;
    simulate(postponed(plan, delay), {.observers = {&recorder}, .percentiles = false});
    ASSERT_TRUE(recorder.history().slices == due) << scenario_yaml(postponed(plan, delay));
  }
}

TEST(SimgridEngine, TakesTheSlowestAndFastestSpeedsAndEveryTimingOfAnAttack) {
  Scenario plan = scenario_of({realtime("r", 2, 40)}, {security("s", 700, 50)});
  plan.security_tasks[0].atomic = Atomic{.length = 300_ticks};
  plan.processor = {.profile = {{Instant{0}, {1, 1000}}, {Instant{30}, {999'999, 1000}}},
                    .repeat = 33_ticks};
  plan.attacks = {
      {.name = "a", .timing = AttackTiming::worst, .position = {9, 10}},
      {.name = "b", .timing = AttackTiming::random, .count = 20, .duration = 30_ticks},
      {.name = "c", .timing = AttackTiming::random, .count = 2, .overrun = {{"r", 900_ticks}}},
      {.name = "d", .timing = AttackTiming::worst, .overrun = {{"r", 3_ticks}}}};
  plan.horizon = 400_ticks;
  EXPECT_EQ(expect_agreement(plan, {Engine::simgrid})["detected"], 1);
}

}  // namespace
}  // namespace vigil
