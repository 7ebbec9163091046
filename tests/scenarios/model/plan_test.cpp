#include "scenarios/model/plan.hpp"

#include "tests/scenarios/loading.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;

constexpr std::string_view locking_system = R"(unit: ticks
realtime_tasks:
  - {name: high, wcet: 2, period: 20}
  - {name: middle, wcet: 4, period: 40, deadline: 35, critical_sections: [{resource: bus, length: 1}]}
  - name: low
    wcet: 10
    bcet: 6
    period: 80
    deadline: 30
    pinned: {executions: [7]}
    critical_sections: [{resource: log, at: 6, length: 3}, {resource: bus, at: 1, length: 2}]
  - {name: idle, wcet: 5, period: 160}
security_tasks:
  - {name: scan, wcet: 8, period: 400, critical_sections: [{resource: log, length: 2}, {resource: own, length: 1}]}
server: {policy: deferrable, budget: 5, period: 50}
attacks:
  - {at: 0, overrun: {task: low, wcet: 15}}
)";

Plan locking_plan(std::vector<std::string> sets = {}) {
  return resolve(parse_scenario(locking_system, "s.yaml", {.sets = std::move(sets)}).scenario);
}

TEST(Resolve, ACeilingIsTheHighestPriorityOfTheUsers) {
  const Plan plan = locking_plan();
  ASSERT_EQ(plan.resources.size(), 3U);
  EXPECT_EQ(plan.resources[0].name, "bus");
  EXPECT_EQ(plan.resources[0].ceiling, plan.task(1).priority);
  EXPECT_EQ(plan.resources[1].ceiling, plan.task(2).priority);
  EXPECT_EQ(plan.resources[2].ceiling, plan.server.priority);
}

TEST(Resolve, ACheckUsesAResourceAtTheServersHighestPriority) {
  EXPECT_EQ(locking_plan({"server.above=middle"}).resources.at(1).ceiling,
            Priority::above_level(1));
  const Plan plan =
      locking_plan({"escalation={at: 0, duration: 9, above: all, budget: 1, period: 5}"});
  EXPECT_EQ(plan.resources.at(0).ceiling, Priority::of_level(1));
  EXPECT_EQ(plan.resources.at(1).ceiling, Priority::above_level(0));
}

TEST(Resolve, EdfHasOneLevelAndCeilingsByDeadline) {
  const Plan plan = locking_plan({"priority_order=earliest-deadline-first"});
  EXPECT_TRUE(plan.edf);
  EXPECT_EQ(plan.task(0).priority, plan.task(3).priority);
  EXPECT_LT(plan.server.priority, plan.task(3).priority);
  EXPECT_EQ(plan.resources.at(0).shortest_deadline, 30_ticks);
  EXPECT_EQ(plan.resources.at(2).shortest_deadline, std::nullopt);
}

TEST(Resolve, AThresholdAdmitsOnlyWhatIsHigherThanTheNamedTask) {
  const auto threshold = [](const std::string& task, TaskId id, const std::string& atomic) {
    return locking_plan({"realtime_tasks." + task + ".atomic=" + atomic})
        .task(id)
        .atomic.value()
        .threshold;
  };
  EXPECT_GT(threshold("idle", 3, "true"), Priority::above_level(0));
  EXPECT_EQ(threshold("idle", 3, "{above: middle}"), Priority::of_level(1));
  EXPECT_EQ(threshold("idle", 3, "{above: all}"), Priority::of_level(0));
  EXPECT_EQ(threshold("high", 0, "{above: low}"), Priority::of_level(0));
}

TEST(Resolve, EveryExecutionTimeGrowsByTwoSwitchesAndSectionsMoveByOne) {
  const Plan plan = locking_plan({"context_switch=3"});
  const PlannedTask& low = plan.task(2);
  EXPECT_EQ(low.wcet, 16_ticks);
  EXPECT_EQ(low.bcet, 12_ticks);
  EXPECT_EQ(low.stated_wcet, 10_ticks);
  EXPECT_THAT(low.pinned.executions, ElementsAre(13_ticks));
  EXPECT_THAT(low.critical_sections, ElementsAre(PlannedCriticalSection{0, 4_ticks, 6_ticks},
                                                 PlannedCriticalSection{1, 9_ticks, 12_ticks}));
  EXPECT_EQ(plan.task(4).wcet, 14_ticks);
  EXPECT_EQ(plan.attacks.at(0).overrun.value().wcet, 21_ticks);
}

TEST(Resolve, WithoutCeilingsEachSectionCostsTwoMoreSwitches) {
  for (const char* locking : {"locking=inheritance", "locking=none"}) {
    const Plan plan = locking_plan({"context_switch=3", locking});
    EXPECT_EQ(plan.task(0).wcet, 8_ticks);
    EXPECT_EQ(plan.task(2).wcet, 28_ticks);
    EXPECT_EQ(plan.task(2).critical_sections.at(1).at, 9_ticks);
    EXPECT_EQ(plan.attacks.at(0).overrun.value().wcet, 33_ticks);
  }
}

}  // namespace
}  // namespace vigil
