#include "scenarios/model/priorities.hpp"

#include <gmock/gmock.h>

#include "scenarios/model/plan.hpp"
#include "scenarios/model/precedence.hpp"
#include "tests/support/builders.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;

TEST(Priorities, AssignedTiesGoByFileOrder) {
  Scenario scenario =
      scenario_of({realtime("a", 1, 20), realtime("b", 1, 10), realtime("c", 1, 10)});
  EXPECT_THAT(resolve(scenario).realtime_order, ElementsAre(1, 2, 0));
  EXPECT_EQ(resolve(scenario).tasks_above(PriorityAssignment{scenario}.above("c")), 1);
  EXPECT_EQ(resolve(scenario).tasks_above(PriorityAssignment{scenario}.above(std::nullopt)), 3);

  scenario.priority_order = PriorityOrder::deadline_monotonic;
  scenario.realtime_tasks[0].deadline = 10_ticks;
  EXPECT_THAT(resolve(scenario).realtime_order, ElementsAre(0, 1, 2));
}

TEST(Priorities, PriorityNumbersRunEitherWay) {
  Scenario scenario = scenario_of({realtime("a", 1, 5), realtime("b", 1, 5), realtime("c", 1, 5)});
  scenario.realtime_tasks[0].priority = 2;
  scenario.realtime_tasks[1].priority = 0;
  scenario.realtime_tasks[2].priority = 2;
  scenario.priority_order = PriorityOrder::low_number_first;
  EXPECT_THAT(resolve(scenario).realtime_order, ElementsAre(1, 0, 2));
  scenario.priority_order = PriorityOrder::high_number_first;
  EXPECT_THAT(resolve(scenario).realtime_order, ElementsAre(0, 2, 1));
}

TEST(Priorities, ChecksFollowTheirPredecessorsAndEscalationChecksLead) {
  Scenario plan = scenario_of({}, {security("a", 1, 10), security("b", 1, 10), security("c", 1, 5),
                                   security("fine", 1, 50)});
  plan.security_tasks[0].after = {"b"};
  plan.security_tasks[3].escalation_only = true;
  EXPECT_THAT(resolve(plan).check_order, ElementsAre(3, 2, 1, 0));
  EXPECT_TRUE(precedence_of(plan).cycle().empty());
}

TEST(Priorities, NamesOnlyTheTasksOnACycle) {
  Scenario plan = scenario_of({}, {security("a", 1, 9), security("b", 1, 9), security("c", 1, 9)});
  plan.security_tasks[1].after = {"a", "c"};
  plan.security_tasks[2].after = {"b"};
  EXPECT_THAT(precedence_of(plan).cycle(), testing::UnorderedElementsAre(1, 2));
}

}  // namespace
}  // namespace vigil
