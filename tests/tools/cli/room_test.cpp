// What a user is told of a plan's load and margin.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/program.hpp"

namespace vigil {
namespace {

using testing::HasSubstr;
using testing::Not;

class Room : public testing::Test {
 protected:
  Room() {
    box_.write("open.yaml", R"(
realtime_tasks: [{name: a, wcet: 5ms, period: 10ms}]
security_tasks: [{name: scan, wcet: 10ms, desired_period: 10ms, max_period: 100ms}])");
  }

  [[nodiscard]] Outcome vigil(const std::string& line) const { return box_.shell("vigil " + line); }
  [[nodiscard]] nlohmann::json json(const std::string& line) const {
    return nlohmann::json::parse(vigil(line + " --json").out);
  }

  Sandbox box_;
};

TEST_F(Room, AFullProcessorGetsBothCautions) {
  const Outcome outcome = vigil("analyze open.yaml");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.out, HasSubstr("The load is 100.0%"));
  EXPECT_THAT(outcome.out, HasSubstr("`optimize.margin`"));
  EXPECT_THAT(outcome.out, HasSubstr("`optimize.max_load`"));
  EXPECT_EQ(json("analyze open.yaml")["wcet_margin"], 0);
}

TEST_F(Room, APlanKeepsItsOwnTimesAndItsKeys) {
  ASSERT_EQ(vigil("optimize open.yaml --set server.policy=background --set optimize.max_load=75% "
                  "--set optimize.margin=10% -o plan.yaml")
                .exit_code,
            0);
  const nlohmann::json plan = json("analyze plan.yaml --sensitivity");
  EXPECT_EQ(plan["load"], 0.75);
  EXPECT_EQ(plan["wcet_margin"], 0.333);
  EXPECT_EQ(plan["proved_optimal"], nullptr);
  EXPECT_EQ(plan["tasks"][1]["wcet"], 10000);
  EXPECT_EQ(plan["tasks"][1]["max_wcet"], 20000);
  EXPECT_THAT(vigil("analyze plan.yaml").out, Not(HasSubstr("CAUTION")));

  const Outcome edited = vigil("analyze plan.yaml --set security_tasks.scan.wcet=17ms");
  EXPECT_EQ(edited.exit_code, 0);
  EXPECT_THAT(edited.out, HasSubstr("lacks the `optimize.margin` of 10%"));
  EXPECT_THAT(edited.out, HasSubstr("exceeds the `optimize.max_load` of 75%"));
  EXPECT_EQ(json("analyze plan.yaml --set security_tasks.scan.wcet=21ms")["wcet_margin"], nullptr);
}

TEST_F(Room, NoPlanNamesTheKeyThatIsTooTight) {
  EXPECT_THAT(vigil("analyze open.yaml --set optimize.max_load=55%").out,
              testing::AllOf(HasSubstr("NO PLAN. Even at the longest periods the load is 60.00%"),
                             HasSubstr("There is a plan with a max_load of 60%.")));
  EXPECT_THAT(vigil("analyze open.yaml --set optimize.margin=80%").out,
              testing::AllOf(HasSubstr("with execution times 80% longer"),
                             HasSubstr("There is a plan with a margin of 66.6%.")));
}

TEST_F(Room, ASharePastItsRangeIsRefused) {
  for (const std::string set : {"margin=10", "margin=-1%", "max_load=90", "max_load=0"}) {
    const Outcome outcome = vigil("analyze open.yaml --set optimize." + set);
    EXPECT_EQ(outcome.exit_code, 2) << set;
    EXPECT_THAT(outcome.err, HasSubstr(set.substr(0, set.find('=')) + " is ")) << set;
  }
}

TEST_F(Room, CompareDrawsWhatMarginCosts) {
  ASSERT_EQ(vigil("compare open.yaml --vary optimize.margin=0%,20% -o out").exit_code, 0);
  EXPECT_THAT(box_.read("out/margin.svg"), HasSubstr("What margin costs"));
  ASSERT_EQ(vigil("compare open.yaml --vary realtime_tasks.a.wcet=4ms,5ms -o other").exit_code, 0);
  EXPECT_FALSE(std::filesystem::exists(box_.path("other/margin.svg")));
}

TEST_F(Room, EverySchedulableExampleIsFitToDeploy) {
  ASSERT_EQ(vigil("init -o init.yaml").exit_code, 0);
  std::vector<std::filesystem::path> files{box_.path("init.yaml")};
  for (const auto& file :
       std::filesystem::directory_iterator(VIGIL_SOURCE_DIR "/scenarios/examples")) {
    if (file.path().stem() != "locking_check") files.push_back(file.path());
  }
  for (const std::filesystem::path& file : files) {
    const auto result = nlohmann::json::parse(box_.vigil({"analyze", file, "--json"}).out);
    ASSERT_EQ(result["schedulable"], true) << file;
    EXPECT_GE(result["wcet_margin"], 0.1) << file;
    EXPECT_LE(result["load"], 0.9) << file;
  }
}

}  // namespace
}  // namespace vigil
