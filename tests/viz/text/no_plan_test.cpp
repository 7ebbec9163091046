#include "viz/text/no_plan.hpp"

#include <gmock/gmock.h>

#include "tests/support/builders.hpp"
#include "tools/workflows/run/plan_and_run.hpp"

namespace vigil {
namespace {

using testing::Contains;
using testing::HasSubstr;

std::vector<std::string> why_no_plan(const Scenario& scenario) {
  const Results results = plan_and_analyze(scenario);
  EXPECT_FALSE(results.planning.completed);
  return explain_no_plan(results);
}

TEST(NoPlan, SaysWhatWouldGiveAPlan) {
  const auto sentences =
      why_no_plan(scenario_of({realtime("r", 5, 10)}, {open_security("scan", 30, 40, 50)}));
  EXPECT_THAT(sentences.at(0), HasSubstr("scan does not fit"));
  EXPECT_THAT(sentences, Contains("There is a plan with a max_period of 60 us for scan."));
  EXPECT_THAT(sentences, Contains("There is a plan with a wcet of 25 us for scan."));
}

TEST(NoPlan, BlamesTheRealTimeTasksIfTheyFailAlone) {
  const auto sentences = why_no_plan(scenario_of({realtime("a", 26, 70), realtime("b", 62, 100)},
                                                 {open_security("scan", 1, 500, 900)}));
  EXPECT_THAT(sentences.at(0), HasSubstr("Even with no security task, b does not fit"));
  EXPECT_THAT(sentences, Contains(HasSubstr("a deadline of 118 us for b")));
}

TEST(NoPlan, NamesTheLeastMaxLatencyThatFits) {
  Scenario scenario = scenario_of({realtime("r", 5, 10)}, {open_security("scan", 5, 40, 500)});
  scenario.security_tasks[0].max_latency = 45_ticks;
  EXPECT_THAT(why_no_plan(scenario),
              Contains("There is a plan with a max_latency of 50 us for scan."));
}

TEST(NoPlan, NamesWhatAPaperMethodRefuses) {
  Scenario scenario = scenario_of({realtime("r", 5, 10)}, {open_security("scan", 5, 40, 500)});
  scenario.optimize.method = Method::no_server;
  scenario.server.policy = Policy::sporadic;
  EXPECT_THAT(why_no_plan(scenario), Contains(HasSubstr("no budget")));
  scenario.server.above = "r";
  EXPECT_THAT(why_no_plan(scenario), Contains(HasSubstr("server.above")));
}

}  // namespace
}  // namespace vigil
