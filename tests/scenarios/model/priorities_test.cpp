#include "scenarios/model/priorities.hpp"

#include <gmock/gmock.h>

#include "tests/support/builders.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;

TEST(Ranking, EqualRanksGoByFileOrder) {
  Scenario scenario =
      scenario_of({realtime("a", 1, 20), realtime("b", 1, 10), realtime("c", 1, 10)});
  EXPECT_THAT(realtime_order(scenario), ElementsAre(1, 2, 0));
  EXPECT_EQ(tasks_above_server(scenario, "c"), 1);
  EXPECT_EQ(tasks_above_server(scenario, std::nullopt), 3);

  scenario.priority_order = PriorityOrder::deadline_monotonic;
  scenario.realtime_tasks[0].deadline = 10_ticks;
  EXPECT_THAT(realtime_order(scenario), ElementsAre(0, 1, 2));
}

TEST(Ranking, PriorityNumbersRunEitherWay) {
  Scenario scenario = scenario_of({realtime("a", 1, 5), realtime("b", 1, 5), realtime("c", 1, 5)});
  scenario.realtime_tasks[0].priority = 2;
  scenario.realtime_tasks[1].priority = 0;
  scenario.realtime_tasks[2].priority = 2;
  scenario.priority_order = PriorityOrder::low_number_first;
  EXPECT_THAT(realtime_order(scenario), ElementsAre(1, 0, 2));
  scenario.priority_order = PriorityOrder::high_number_first;
  EXPECT_THAT(realtime_order(scenario), ElementsAre(0, 2, 1));
}

TEST(Ranking, ChecksFollowTheirPredecessorsAndFinerChecksLead) {
  Scenario plan = scenario_of({}, {security("a", 1, 10), security("b", 1, 10), security("c", 1, 5),
                                   security("fine", 1, 50)});
  plan.security_tasks[0].after = {"b"};
  plan.security_tasks[3].escalation_only = true;
  EXPECT_THAT(security_order(plan), ElementsAre(3, 2, 1, 0));
  EXPECT_TRUE(precedence_cycle(plan).empty());
}

TEST(Ranking, NamesOnlyTheTasksOnACycle) {
  Scenario plan = scenario_of({}, {security("a", 1, 9), security("b", 1, 9), security("c", 1, 9)});
  plan.security_tasks[1].after = {"a", "c"};
  plan.security_tasks[2].after = {"b"};
  EXPECT_THAT(precedence_cycle(plan), testing::UnorderedElementsAre(1, 2));
}

}  // namespace
}  // namespace vigil
