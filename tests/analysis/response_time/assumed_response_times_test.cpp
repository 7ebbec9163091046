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
