// What a user is told of locks, context switches and EDF.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/program.hpp"

namespace vigil {
namespace {

using testing::HasSubstr;

nlohmann::json example_json(const std::string& command, const std::string& name,
                            std::vector<std::string> arguments = {}) {
  arguments.insert(arguments.begin(), {command, example_path(name), "--json"});
  return nlohmann::json::parse(Sandbox{}.vigil(arguments).out);
}

TEST(Kernels, PathfinderMissesOnlyWithoutAProtocol) {
  const nlohmann::json variants = example_json(
      "compare", "mars_pathfinder", {"--vary", "locking=none,inheritance,ceiling"})["variants"];
  const nlohmann::json& inverted = variants[0]["tasks"][1];
  EXPECT_GT(inverted["missed"], 0);
  EXPECT_EQ(inverted["response_bound"], nullptr);
  EXPECT_EQ(inverted["blocking_bound"], nullptr);
  for (const int cured : {1, 2}) {
    const nlohmann::json& task = variants[cured]["tasks"][1];
    EXPECT_EQ(variants[cured]["schedulable"], true);
    EXPECT_EQ(task["missed"], 0);
    EXPECT_EQ(task["blocking_bound"], 1999);
    EXPECT_EQ(task["blocked_by"][0]["resource"], "data");
  }
}

TEST(Kernels, TheLongestHoldIsExact) {
  const nlohmann::json tasks = example_json("run", "locking_check")["tasks"];
  EXPECT_GT(tasks[0]["missed"], 0);
  EXPECT_EQ(tasks[3]["longest_bearable_hold"]["gains"], 8001);
  const auto schedulable_at = [](const std::string& length) {
    const std::string sections = "[{resource: gains, length: " + length + "}]";
    return example_json(
        "analyze", "locking_check",
        {"--set", "security_tasks.gain_audit.critical_sections=" + sections})["schedulable"];
  };
  EXPECT_EQ(schedulable_at("8001us"), true);
  EXPECT_EQ(schedulable_at("8002us"), false);
}

TEST(Kernels, AnOpenScenarioIsToldHowLongACheckMayLock) {
  const Outcome outcome = Sandbox{}.vigil({"optimize", example_path("locking_check"), "--set",
                                           "optimize.margin=0", "--set", "server.policy=sporadic"});
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_THAT(outcome.out, HasSubstr("no critical section of a check longer than 8.001 ms"));
}

TEST(Kernels, ResultsKeepTheUsersTimesAndHaveNoPrioritiesUnderEdf) {
  const nlohmann::json task = example_json(
      "analyze", "cooperative", {"--priority-order", "earliest-deadline-first"})["tasks"][0];
  EXPECT_EQ(task["wcet"], 600);
  EXPECT_EQ(task["priority"], nullptr);
  EXPECT_EQ(task["response_bound"], 604 + 1204 - 1);
}

TEST(Kernels, ThePapersMethodsSayWhatTheyIgnore) {
  const Outcome outcome = Sandbox{}.vigil({"optimize", example_path("cooperative"), "--method",
                                           "joint", "--priority-order", "earliest-deadline-first"});
  EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("without regard to `atomic`"),
                                          HasSubstr("not those of a throttled server"),
                                          HasSubstr("takes no advantage of EDF")));
}

}  // namespace
}  // namespace vigil
