#include "viz/text/paper_log.hpp"

#include <gmock/gmock.h>

#include "tests/support/builders.hpp"
#include "tools/workflows/run/plan_and_run.hpp"

namespace vigil {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// The worked case of the paper's methods in the docs, at a tick of 1 µs.
Results planned_by_paper(const PaperOptions& options) {
  Scenario scenario = scenario_of(
      {realtime("a", 2000, 10'000), realtime("b", 5000, 25'000), realtime("c", 10'000, 100'000)},
      {open_security("x", 40'000, 250'000, 5'000'000),
       open_security("y", 60'000, 500'000, 5'000'000)});
  scenario.optimize.method = Method::paper;
  return plan_and_analyze(scenario, options);
}

TEST(PaperLog, SaysWhyTheLargestPeriodsAreKept) {
  EXPECT_THAT(method_notes(planned_by_paper({})), Contains(HasSubstr("3P - 2Q = 9.563 s")));
}

TEST(PaperLog, HasALineForEachStep) {
  const Results results = planned_by_paper({.start_factor = 2, .iterations = 1});
  EXPECT_THAT(method_notes(results), Contains(HasSubstr("limit of 1 iteration")));
  EXPECT_THAT(iteration_lines(results),
              ElementsAre(HasSubstr("T = (500 ms, 1 s)"), HasSubstr("Q = 172 ms, P = 378.1 ms"),
                          HasSubstr("T = (790.2 ms, 790.2 ms)"), HasSubstr("iteration 1: Q =")));
}

TEST(PaperLog, ACaveatNamesWhatItIsAbout) {
  using paper::Caveat;
  Results results;
  results.planning.paper_log.caveats = {Caveat::weights_work_backwards, Caveat::ignores_precedence,
                                        Caveat::ignores_sections, Caveat::ignores_escalation};
  EXPECT_THAT(method_notes(results), ElementsAre(HasSubstr("backwards"), HasSubstr("after"),
                                                 HasSubstr("atomic"), HasSubstr("escalation")));
}

}  // namespace
}  // namespace vigil
