#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/analysis/response_time/yaml_bounds.hpp"

namespace vigil {
namespace {

std::string lone_atomic_check(int scale) {
  return fmt::format(R"(
realtime_tasks: [{{name: a, wcet: {}, period: {}}}]
security_tasks: [{{name: s, wcet: {}, period: {}, atomic: true}}]
server: {{policy: deferrable, budget: {}, period: {}, above: a}})",
                     scale, 8 * scale, 4 * scale, 20 * scale, 3 * scale, 12 * scale);
}

TEST(AssumedResponseTimes, ALoneAtomicCheckFindsBudgetAtAnyScale) {
  EXPECT_EQ(response_bounds(lone_atomic_check(1)).back(), 4);
  EXPECT_EQ(response_bounds(lone_atomic_check(1'000'000)).back(), 4'000'000);
}

// The activation at 0 pays back the last overrun. Then `first` runs at 2, and `second` from 4 to 6.
TEST(AssumedResponseTimes, AnActivationCanGoWhollyToPayback) {
  EXPECT_EQ(response_bounds(R"(
security_tasks:
  - {name: first, wcet: 1, period: 14}
  - {name: second, wcet: 2, period: 14, atomic: true}
server: {policy: opportunistic, budget: 1, period: 2})")
                .back(),
            6);
}

// The overrun leaves five jobs of `scan` for the escalation, which makes `high` take 8.
TEST(AssumedResponseTimes, AreNotAssumedOfChecksThatAnAttackStarves) {
  const auto high_with_deadline = [](int deadline) {
    return bounds_of(fmt::format(R"(
realtime_tasks: [{{name: high, wcet: 2, period: 10, deadline: {}}}, {{name: victim, wcet: 1, period: 20}}]
security_tasks: [{{name: scan, wcet: 1, period: 20}}]
escalation: {{at: 100, duration: 10, above: all, budget: 10, period: 10}}
attacks: [{{name: hog, at: 0, duration: 100, overrun: {{task: victim, wcet: 16}}}}])",
                                 deadline))
        .tasks[0];
  };
  EXPECT_EQ(high_with_deadline(5).broken_by, "hog");
  EXPECT_EQ(high_with_deadline(20).broken_by, std::nullopt);
  EXPECT_GE(high_with_deadline(20).response, Duration{8});
}

// The second escalated period is 2 ticks long, but pays back an overrun too. A run reaches 28.
TEST(AssumedResponseTimes, AShortLastPeriodCanPayBackMoreThanItsLength) {
  EXPECT_GE(response_bounds(R"(
realtime_tasks: [{name: a, wcet: 7, period: 57}]
security_tasks:
  - {name: long, wcet: 18, period: 828, atomic: {length: 6}}
  - {name: short, wcet: 1, period: 312}
server: {policy: polling, budget: 2, period: 6}
escalation: {at: 7, duration: 12, above: a, budget: 6, period: 10,
             checks: [{name: deep, wcet: 3, period: 22, atomic: {length: 2}}]})")[0],
            28);
}

TEST(AssumedResponseTimes, AnEscalationThatOnlyAddsBudgetCostsNothing) {
  EXPECT_EQ(response_bounds(R"(
realtime_tasks: [{name: a, wcet: 1, period: 4}]
security_tasks: [{name: s, wcet: 1, period: 10}]
server: {policy: sporadic, budget: 2, period: 10, above: a}
escalation: {at: 0, duration: 20, above: a, budget: 4, period: 10})")
                .back(),
            1);
}

}  // namespace
}  // namespace vigil
