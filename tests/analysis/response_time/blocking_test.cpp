#include <gmock/gmock.h>

#include "tests/analysis/response_time/yaml_bounds.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;
using testing::Ge;

/// The run with the task at offset 5 and the check at 6 takes 11. One blocking would give 9.
TEST(Blocking, ARaisedServerIsBlockedAgainAfterEveryReplenishment) {
  for (const std::string section :
       {"critical_sections: [{resource: r, length: 4}]", "atomic: true"}) {
    EXPECT_THAT(
        response_bounds("realtime_tasks: [{name: low, wcet: 4, period: 6, " + section + R"(}]
security_tasks: [{name: scan, wcet: 4, period: 100, critical_sections: [{resource: r, length: 1}]}]
server: {policy: deferrable, budget: 2, period: 3, above: low})")[1],
        Ge(11));
  }
}

TEST(Blocking, AChecksLockDisturbsTheTasksDownFromItsCeiling) {
  EXPECT_THAT(response_bounds(R"(
realtime_tasks:
- {name: top, wcet: 1, period: 20}
- {name: user, wcet: 2, period: 30, critical_sections: [{resource: r, length: 1}]}
- {name: bystander, wcet: 3, period: 40}
security_tasks: [{name: scan, wcet: 9, period: 100, critical_sections: [{resource: r, length: 5}]}])"),
              ElementsAre(1, 7, 10, 15));
}

TEST(Blocking, AThresholdLetsOnlyHigherTasksPreempt) {
  // low begins at 3, after one job of each; top cuts in at 5 and at 10, and middle at neither.
  EXPECT_THAT(response_bounds(R"(
realtime_tasks:
- {name: top, wcet: 1, period: 5}
- {name: middle, wcet: 2, period: 6, deadline: 20}
- {name: low, wcet: 7, period: 100, atomic: {above: middle}})"),
              ElementsAre(1, 10, 12));
}

TEST(Blocking, AnOverrunOfANonPreemptiveJobVoidsTheBoundsAboveIt) {
  const auto top_is_broken = [](const std::string& atomic) {
    return bounds_of(
               "attacks: [{at: 0, overrun: {task: low, wcet: 9}}]\nrealtime_tasks: [{name: top, "
               "wcet: 1, period: 5}, {name: low, wcet: 3, period: 20, atomic: " +
               atomic + "}]")
        .tasks[0]
        .broken_by.has_value();
  };
  EXPECT_TRUE(top_is_broken("true"));
  EXPECT_FALSE(top_is_broken("{length: 2}"));
}

TEST(ContextSwitches, AreChargedForEachResumptionOfAThrottledServer) {
  const auto bounds = [](const std::string& server) {
    return bounds_of(
        "context_switch: 1\nrealtime_tasks: [{name: low, wcet: 98, period: 9000}]\nsecurity_tasks: "
        "[{name: a, wcet: 38, period: 2000}, {name: b, wcet: 38, period: 3000}]\nserver: {above: "
        "low, period: 100, " +
        server + "}");
  };
  EXPECT_EQ(bounds("policy: deferrable, budget: 80").resumptions_charged, 0);
  EXPECT_EQ(bounds("policy: deferrable, budget: 80").tasks[0].response, 180_ticks);
  EXPECT_EQ(bounds("policy: polling, budget: 20").resumptions_charged, 1);
  // Two budgets of 20 in 146 ticks, and a pair of switches for each of them and one more.
  EXPECT_EQ(bounds("policy: polling, budget: 20").tasks[0].response, 146_ticks);
  // Each check can split the tokens once before all have returned.
  EXPECT_EQ(bounds("policy: sporadic, budget: 20").resumptions_charged, 2);
}

}  // namespace
}  // namespace vigil
