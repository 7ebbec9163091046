#include "sim/engines/engine_diff.hpp"

#include <stdexcept>
#include <variant>

#include <gmock/gmock.h>

#include "scenarios/base/errors.hpp"
#include "sim/simulate.hpp"
#include "tests/support/builders.hpp"
#include "tests/support/resolving.hpp"
#include "viz/text/difference.hpp"

namespace vigil {
namespace {

/// A slice a tick for `r`, and one for `s` in each gap.
Scenario plan_to_diff(std::int64_t horizon) {
  Scenario plan = scenario_of({realtime("r", 1, 2)}, {security("s", 1, 2)});
  plan.attacks = {{.name = "worm", .at = Instant{2}}};
  plan.horizon = Duration{horizon};
  return plan;
}

ObservedRun run_of(const Scenario& plan) {
  return [plan](Observer& observer) { return simulate(plan, {.observers = {&observer}}); };
}

Difference difference_between(const Scenario& plan, const ObservedRun& first,
                              const ObservedRun& second) {
  return compare_runs(resolve(plan), first, second).difference.value();
}

DifferenceText in_words(const Scenario& plan, const Difference& difference) {
  return describe_difference(resolve(plan), difference);
}

TEST(EngineDiff, FindsNoneBetweenTheEngines) {
  const RunComparison comparison = compare_engines(resolve(plan_to_diff(5000)));
  EXPECT_EQ(comparison.equal_slices, 5000);
  EXPECT_FALSE(comparison.difference);
}

TEST(EngineDiff, NamesTheFirstSliceThatDiffersAndStopsThere) {
  const Scenario plan = plan_to_diff(max_ticks);
  Scenario overrun = plan;
  overrun.attacks.push_back({.at = Instant{20'000}, .overrun = {{"r", 2_ticks}}});
  const Difference difference = difference_between(plan, run_of(plan), run_of(overrun));
  const DifferenceText text = in_words(plan, difference);
  EXPECT_EQ(text.what, "slice 20001");
  EXPECT_EQ(text.first, "job 10000 of 'r' from tick 20000 to 20001");
  EXPECT_EQ(text.second, "job 10000 of 'r' from tick 20000 to 20002");
  EXPECT_EQ(std::get<SliceDifference>(difference).at, Instant{20'001});
}

TEST(EngineDiff, NoticesEitherRunEndingEarly) {
  const Scenario plan = plan_to_diff(10);
  const ObservedRun shorter = run_of(plan_to_diff(9));
  EXPECT_EQ(in_words(plan, difference_between(plan, shorter, run_of(plan))).first,
            "no further slice");
  const Difference difference = difference_between(plan, run_of(plan), shorter);
  EXPECT_EQ(in_words(plan, difference).second, "no further slice");
  EXPECT_EQ(std::get<SliceDifference>(difference).at, Instant{9});
}

TEST(EngineDiff, NamesAStatisticWhenTheSlicesAgree) {
  const Scenario plan = plan_to_diff(10);
  const auto after = [&](void (*tamper)(RunResult&)) {
    const Difference difference = difference_between(plan, run_of(plan), [&](Observer& observer) {
      RunResult result = run_of(plan)(observer);
      tamper(result);
      return result;
    });
    const DifferenceText text = in_words(plan, difference);
    return text.what + ": " + text.first + ", " + text.second;
  };
  EXPECT_EQ(after([](RunResult& r) { ++r.tasks[0].missed; }), "missed of task 'r': 0, 1");
  EXPECT_EQ(after([](RunResult& r) { r.attacks[0].detected_at.reset(); }),
            "detected_at of attack 'worm': 4, none");
  EXPECT_EQ(after([](RunResult& r) {
              if (auto& latency = r.tasks[1].latency) latency->curve.clear();
            }),
            "latency of task 's': some figures, other figures");
}

TEST(EngineDiff, AFailedRunIsAnErrorAndNotADifference) {
  Scenario plan = plan_to_diff(100'000);
  const ObservedRun failing = [](Observer&) -> RunResult { throw std::range_error("broken"); };
  EXPECT_THROW(compare_runs(resolve(plan), failing, run_of(plan)), std::range_error);
  EXPECT_THROW(compare_runs(resolve(plan), run_of(plan), failing), std::range_error);
  plan.processor = Processor{};
  EXPECT_THROW(compare_engines(resolve(plan)), InputError);
}

}  // namespace
}  // namespace vigil
