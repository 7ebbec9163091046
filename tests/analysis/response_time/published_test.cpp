// Response times that other tools and papers publish. MAST works in continuous time, where a
// blocking section can begin an instant before the release, so each of its blocking terms is one
// tick longer.
#include <gmock/gmock.h>

#include "tests/analysis/response_time/yaml_bounds.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;

// MAST's example_5_2_4_1 and example_5_2_4_2, in hundredths.
const std::string six_tasks = R"(
priority_order: low-number-first
realtime_tasks:
- {name: t1, priority: 1, wcet: 200, period: 4000}
- {name: t2, priority: 2, wcet: 3100, period: 10000, critical_sections: [{resource: a, length: 700}, {resource: b, length: 600}, {resource: c, length: 500}]}
- {name: t3, priority: 3, wcet: 2000, period: 15000}
- {name: t4, priority: 4, wcet: 5400, period: 35000, critical_sections: [{resource: a, length: 300}, {resource: b, length: 400}, {resource: c, length: 1800}]}
- {name: t5, priority: 5, wcet: 3400, period: 48000}
- {name: t6, priority: 6, wcet: 6300, period: 50000, critical_sections: [{resource: a, length: 1000}, {resource: b, length: 900}, {resource: c, length: 1600}]}
)";

TEST(Published, MastUnderTheCeilingProtocol) {
  EXPECT_THAT(response_bounds(six_tasks),
              ElementsAre(200, 5300 - 1, 7300 - 1, 18200 - 1, 25100 - 1, 30000));
  const TaskBounds second = bounds_of(six_tasks).tasks[1];
  EXPECT_EQ(second.blocking.ticks(), 1799);
  ASSERT_EQ(second.blockers.size(), 1);
  EXPECT_EQ(second.blockers[0].task, 3);
  EXPECT_EQ(second.blockers[0].resource, 2);
}

TEST(Published, MastUnderInheritance) {
  EXPECT_THAT(response_bounds("locking: inheritance" + six_tasks),
              ElementsAre(200, 6900 - 2, 9100 - 2, 18200 - 1, 25100 - 1, 30000));
}

TEST(Published, MastsTasksWithNoProtocolAreBoundedOnlyAboveAndAtTheLastUser) {
  EXPECT_THAT(response_bounds("locking: none" + six_tasks),
              ElementsAre(200, -1, -1, -1, -1, 30000));
  const PriorityInversion inversion =
      bounds_of("locking: none" + six_tasks).tasks[2].inversion.value();
  EXPECT_EQ(inversion.waiter, 1);
  EXPECT_EQ(inversion.holder, 5);
}

TEST(Published, MastsControllerWithContextSwitches) {
  EXPECT_THAT(response_bounds(R"(
context_switch: 25
realtime_tasks:
- {name: emergency, wcet: 500, period: 5000, deadline: 600}
- {name: control, wcet: 2000, period: 10000, critical_sections: [{resource: d, length: 200}, {resource: c, length: 1000}]}
- {name: planning, wcet: 4000, period: 15000, critical_sections: [{resource: d, length: 2000}]}
- {name: status, wcet: 10000, period: 35000, critical_sections: [{resource: c, length: 1000}]}
)"),
              ElementsAre(550, 4600 - 1, 8200 - 1, 27600));
}

/// MAST's np_table_17. The last task's first job takes only 300.
TEST(Published, NonPreemptiveTasksWhoseWorstJobIsNotTheFirst) {
  EXPECT_THAT(response_bounds(R"(
realtime_tasks:
- {name: a, wcet: 100, period: 250, preemptive: false}
- {name: b, wcet: 100, period: 350, preemptive: false}
- {name: c, wcet: 100, period: 350, atomic: true}
)"),
              ElementsAre(200 - 1, 300 - 1, 350));
}

TEST(Published, SchedcatUnderEdf) {
  EXPECT_THAT(response_bounds(R"(
priority_order: earliest-deadline-first
realtime_tasks: [{name: a, wcet: 2, period: 4}, {name: b, wcet: 2, period: 9}, {name: c, wcet: 3, period: 12}]
)"),
              ElementsAre(3, 8, 11));
}

TEST(Published, ResponseTimeAnalysisRsUnderEdf) {
  const auto with = [](const std::string& preemptive) {
    return response_bounds(
        "priority_order: earliest-deadline-first\nx-kind: &kind {preemptive: " + preemptive + R"(}
realtime_tasks:
- {<<: *kind, name: a, wcet: 79, period: 120, deadline: 50}
- {<<: *kind, name: b, wcet: 11, period: 34, deadline: 100}
- {<<: *kind, name: c, wcet: 1, period: 190, deadline: 120}
)");
  };
  EXPECT_THAT(with("true"), ElementsAre(79, 101, 121));
  EXPECT_THAT(with("false"), ElementsAre(89, 90, 121));
}

}  // namespace
}  // namespace vigil
