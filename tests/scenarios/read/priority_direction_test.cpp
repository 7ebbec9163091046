#include "tests/scenarios/loading.hpp"

namespace vigil {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

const std::string priority_header = "wcet_ms,period_ms,priority,deadline_ms\n";

std::string with_priorities(const std::string& rows) {
  return refusal(priority_header + rows, "t.csv");
}

TEST(PriorityDirection, IsAskedForWhereTiesLeaveLittleEvidence) {
  for (const char* rows :
       {"2,20,1,4\n6,20,7\n3,40,7", "2,20,7,4\n6,20,1\n3,40,1", "2,20,1,4\n6,30,7\n3,40,7",
        "2,20,1\n6,20,7\n1,40,7\n1,40,7\n1,40,7", "1,20,1\n1,20,2\n1,20,3\n1,20,7\n1,40,7",
        "1,10,1\n1,20,7\n1,30,7\n1,40,7"}) {
    EXPECT_THAT(with_priorities(rows), HasSubstr("nothing says whether")) << rows;
  }
}

TEST(PriorityDirection, IsInferredWherePeriodsExplainTheNumbers) {
  for (const char* rows :
       {"1,10,1\n1,20,2", "1,10,1\n1,20,2\n1,20,2", "1,10,1\n1,10,2\n1,10,3\n1,20,4",
        "1,10,1\n1,20,1\n1,100,2\n1,200,2", "1,10,1\n1,20,2\n1,20,3\n1,50,3"}) {
    EXPECT_THAT(with_priorities(rows), HasSubstr("priority_order: low-number-first")) << rows;
  }
}

TEST(PriorityDirection, PeriodsReplaceSomeNumbersOnlyIfTheyGiveTheSameOrder) {
  EXPECT_THAT(with_priorities("1,10,1\n1,10,2\n1,20,3\n1,50,"), HasSubstr("accepted"));
  for (const char* rows : {"2,10,2,4\n6,10,1\n1,20,3\n1,50,", "2,10,1,4\n6,20,1\n1,40,2\n1,50,"}) {
    EXPECT_THAT(with_priorities(rows), HasSubstr("'task4' has no priority")) << rows;
  }
}

TEST(EqualPriorities, AreNotedUnlessTiesIsStatedOrTheNumbersAreUnused) {
  const auto notes = [](const std::string& rows, const LoadOptions& options = {}) {
    return parse_scenario(priority_header + rows, "t.csv", options).notes;
  };
  const auto noted =
      Contains(AllOf(HasSubstr("do not preempt each other"), HasSubstr("ties: file-order")));
  const std::string tied = "1,10,5,3\n8,50,5";
  EXPECT_THAT(notes(tied), noted);
  EXPECT_THAT(notes(tied + "\n1,90,9", {.priority_order = "high-number-first"}), noted);
  EXPECT_THAT(notes(tied, {.sets = {"ties=fifo"}}), Not(noted));
  EXPECT_THAT(notes(tied, {.priority_order = "rate-monotonic"}), Not(noted));
  EXPECT_THAT(notes("1,10,1\n8,50,2"), Not(noted));
}

}  // namespace
}  // namespace vigil
