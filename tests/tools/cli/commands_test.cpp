#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/program.hpp"

namespace vigil {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class Commands : public testing::Test {
 protected:
  /// Runs with `--json`, expects the exit code, and returns what was printed.
  nlohmann::json json(int exit_code, std::vector<std::string> arguments) {
    arguments.emplace_back("--json");
    const auto outcome = box.vigil(arguments);
    EXPECT_EQ(outcome.exit_code, exit_code) << outcome.err;
    return nlohmann::json::parse(outcome.out);
  }

  Sandbox box;
};

TEST_F(Commands, NoArgumentsGiveHelpWithAFirstCommand) {
  const auto outcome = box.vigil({});
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.out, HasSubstr("vigil run system.yaml -o out"));
  EXPECT_EQ(box.vigil({"run"}).exit_code, 2);
  EXPECT_EQ(box.vigil({"run", example_path("three_tasks"), "--method", "best"}).exit_code, 2);
}

TEST_F(Commands, MistakesAndContradictionsAreExitTwoWithTheCause) {
  const std::string plan = example_path("three_tasks");
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes{
      {{"optimise", plan}, "did you mean 'optimize'?"},
      {{"run", plan, "--horizn", "1s"}, "did you mean --horizon?"},
      {{"run", plan, "--set", "server.above=logging", "--method", "joint"}, "Remove server.above"},
      {{"compare", plan, "--vary", "simulation.seed=1,2", "--seed", "3"},
       "--seed overrides --vary"},
      {{"optimize", plan, "-o", "plan.csv"}, "ending .yaml"}};
  for (const auto& [arguments, cause] : mistakes) {
    const auto outcome = box.vigil(arguments);
    EXPECT_EQ(outcome.exit_code, 2) << cause;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

TEST_F(Commands, ThePaperMethodCarriesALatencyLimitToPredecessors) {
  EXPECT_LE(json(0, {"analyze", example_path("three_tasks"), "--method", "paper", "--set",
                     "security_tasks.fs_bin.max_latency=2s"})["tasks"][4]["latency_bound"],
            2'000'000);
}

TEST_F(Commands, AnUnsafeEscalationIsNotBlamedOnShedding) {
  EXPECT_THAT(
      box.vigil({"analyze", example_path("escalation"), "--set", "escalation.above=attitude"}).out,
      HasSubstr("No shedding makes it safe to escalate above attitude."));
}

TEST_F(Commands, ArduCopterFitsAndKeepsToItsBounds) {
  const auto without_limits = [&](const std::string& settings) {
    std::vector<std::string> arguments{"optimize", example_path("arducopter"),
                                       "--set",    "context_switch=",
                                       "--set",    "optimize=",
                                       "--set",    settings};
    for (const std::string check : {"ids_bin", "fs_bin", "fs_lib", "ker"})
      arguments.insert(arguments.end(), {"--set", "security_tasks." + check + ".max_latency="});
    return json(0, arguments);
  };
  const nlohmann::json full = without_limits("optimize.margin=0");
  EXPECT_GE(full["tightness"], 0.706);
  EXPECT_NEAR(full["tightness_bound"], 0.710, 0.0005);
  const nlohmann::json with_margin = without_limits("optimize.margin=10%");
  EXPECT_GE(with_margin["tightness"], 0.55);
  EXPECT_NEAR(with_margin["tightness_bound"], 0.558, 0.0005);

  const nlohmann::json result = json(0, {"run", example_path("arducopter")});
  EXPECT_EQ(result["schedulable"], true);
  ASSERT_EQ(result["tasks"].size(), 49);
  for (const nlohmann::json& task : result["tasks"]) {
    EXPECT_EQ(task["missed"], 0);
    EXPECT_EQ(task["max_response"], task["response_bound"]);
    EXPECT_TRUE(task["kind"] == "realtime" || task["latency"]["max"] <= task["latency_bound"]);
  }
  for (const nlohmann::json& attack : result["attacks"])
    EXPECT_LE(attack["latency"].get<std::int64_t>(), attack["latency_bound"]);
}

TEST_F(Commands, AWrittenPlanGivesTheSameRun) {
  ASSERT_EQ(box.vigil({"run", example_path("three_tasks"), "-o", "first"}).exit_code, 0);
  ASSERT_EQ(box.vigil({"run", "first/plan.yaml", "-o", "second"}).exit_code, 0);
  EXPECT_THAT(box.read("first/trace.csv"), StartsWith("start,end,task,job\n0,2000,attitude,0\n"));
  EXPECT_EQ(box.read("first/trace.csv"), box.read("second/trace.csv"));
  EXPECT_EQ(box.read("first/plan.yaml"), box.read("second/plan.yaml"));
  nlohmann::json first = nlohmann::json::parse(box.read("first/result.json"));
  first["method"] = first["proved_optimal"] = first["optimality_gap"] = nullptr;
  EXPECT_EQ(first, nlohmann::json::parse(box.read("second/result.json")));
}

TEST_F(Commands, ANoIsExitOneWithTheResultsPrinted) {
  box.write("late.yaml",
            "unit: ms\nrealtime_tasks: [{name: a, wcet: 26, period: 70}, {name: b, wcet: 62, "
            "period: 100}]\n");
  EXPECT_EQ(json(1, {"analyze", "late.yaml"})["tasks"][1]["response_bound"], 118000);
  EXPECT_EQ(json(1, {"simulate", "late.yaml"})["tasks"][1]["max_response"], 118000);

  const nlohmann::json none =
      json(1, {"run", example_path("three_tasks"), "--set", "security_tasks.fs_bin.wcet=3s",
               "--set", "optimize.max_load=", "-o", "out"});
  EXPECT_EQ(none["schedulable"], false);
  EXPECT_THAT(none["obstacles"][0].get<std::string>(), HasSubstr("fs_bin does not fit"));
  EXPECT_THAT(box.read("out/report.html"), HasSubstr("NO PLAN"));
}

TEST_F(Commands, ARunWithNoMissIsNotCalledSchedulable) {
  box.write("lucky.yaml",
            "unit: ms\nrealtime_tasks: [{name: a, wcet: 2, period: 4, deadline: 2}, {name: b, "
            "wcet: 2, period: 4, deadline: 2, offset: 2}]\n");
  EXPECT_EQ(json(0, {"simulate", "lucky.yaml"})["schedulable"], false);
  EXPECT_EQ(box.vigil({"run", "lucky.yaml"}).exit_code, 1);
}

TEST_F(Commands, AStarvedCheckNeverLooksHealthy) {
  const auto outcome = box.vigil({"run", example_path("starvation")});
  EXPECT_EQ(outcome.exit_code, 1);
  EXPECT_THAT(outcome.out, HasSubstr("STARVED: integrity"));
  EXPECT_THAT(outcome.out, Not(HasSubstr("\x1b")));
  const nlohmann::json check = json(1, {"run", example_path("starvation")})["tasks"][3];
  EXPECT_EQ(check["bounds_broken_by"], "hog");
  EXPECT_EQ(check["starved"], true);
}

TEST_F(Commands, SaysHowFarSectionsAndEscalationsCanGo) {
  // attitude has 8 ms of slack, and a section's first tick blocks nobody.
  EXPECT_EQ(json(0, {"analyze", example_path("blinded")})["tasks"][4]["longest_bearable_section"],
            8001);
  EXPECT_EQ(box.vigil({"analyze", example_path("blinded"), "--set",
                       "security_tasks.self_check.atomic.length=8001us"})
                .exit_code,
            0);
  EXPECT_EQ(box.vigil({"simulate", example_path("blinded"), "--set",
                       "security_tasks.self_check.atomic.length=30ms"})
                .exit_code,
            1);

  const nlohmann::json unshed =
      json(1, {"analyze", example_path("escalation"), "--set", "escalation.shed=[]"});
  EXPECT_EQ(unshed["escalation"]["must_shed"], nlohmann::json::array({"logging"}));
  EXPECT_EQ(unshed["escalation"]["highest_safe_above"], "logging");
  EXPECT_EQ(json(0, {"analyze", example_path("escalation"), "--set", "escalation.budget=3ms",
                     "--set", "escalation.period=10ms", "--set",
                     "escalation.checks.memory_scan.wcet=5ms"})["escalation"]["highest_safe_above"],
            "attitude");
}

TEST_F(Commands, ValidateRefutesEveryClaimThatIsOneTickTooSmall) {
  const std::string plan = example_path("starvation_raised");
  const nlohmann::json reached = json(0, {"validate", plan, "--effort", "300"});
  std::vector<std::string> arguments{"validate", plan, "--effort", "300", "-o", "worst"};
  const auto claim = [&](const nlohmann::json& task, const std::string& measure) {
    const std::int64_t ticks = task["worst_" + measure];
    arguments.insert(
        arguments.end(),
        {"--set", task["kind"].get<std::string>() + "_tasks." + task["name"].get<std::string>() +
                      ".claimed_" + measure + "=" + std::to_string(ticks - 1) + "ticks"});
  };
  for (const nlohmann::json& task : reached["tasks"]) claim(task, "response");
  claim(reached["tasks"][3], "latency");
  const nlohmann::json refuted = json(1, arguments);
  EXPECT_EQ(refuted["refuted_claims"].size(), 5);

  const nlohmann::json& check = refuted["tasks"][3];
  EXPECT_EQ(
      json(1, {"run",
               "worst/" + check["latency_witness"].get<std::string>()})["attacks"][0]["latency"],
      check["worst_latency"]);
}

TEST_F(Commands, ValidateRefutesThePeriodicViewOfAnOpportunisticServer) {
  // The offsets that break it are left for the search to find.
  box.write("raised.yaml", R"(unit: ticks
realtime_tasks: [{name: r, wcet: 6, period: 10, claimed_response: 8}]
security_tasks: [{name: a, wcet: 2, period: 40}, {name: b, wcet: 2, period: 40}, {name: c, wcet: 2, period: 40}]
server: {budget: 2, period: 10, above: r}
)");
  const nlohmann::json result = json(1, {"validate", "raised.yaml", "--effort", "2000"});
  EXPECT_GE(result["tasks"][0]["worst_response"], 12);
  EXPECT_EQ(result["refuted_claims"][0]["name"], "r");
}

TEST_F(Commands, ValidateDoesNotDependOnThreads) {
  const auto on = [&](const char* jobs) {
    return json(0, {"validate", example_path("escalation"), "--effort", "300", "--jobs", jobs});
  };
  EXPECT_EQ(on("1"), on("3"));
}

TEST_F(Commands, ValidateChecksThePapersGuaranteesAndBothEngines) {
  const nlohmann::json result =
      json(0, {"validate", example_path("three_tasks"), "--set", "security_tasks.fs_bin.after=[]",
               "--method", "joint", "--engine", "both", "--effort", "50"});
  EXPECT_EQ(result["engines"]["agree"], true);
  EXPECT_GT(result["engines"]["equal_slices"], 400);
  ASSERT_GE(result["paper_guarantees"].size(), 3);
  EXPECT_EQ(result["paper_guarantees"].back()["guarantee"], "utilisation");
  for (const nlohmann::json& guarantee : result["paper_guarantees"])
    EXPECT_LT(guarantee["seen"], guarantee["promised"]);
}

TEST_F(Commands, CompareGivesTheBaselineARunLongEnoughToJudgeIt) {
  const nlohmann::json variants = json(0, {"compare", example_path("contego_uav"), "--baseline",
                                           "max-period", "-o", "out"})["variants"];
  EXPECT_EQ(variants[1]["label"], "max-period");
  EXPECT_EQ(variants[0]["horizon"], variants[1]["horizon"]);
  // A lasting attack waits half a period on average: of 60 s in the plan, and of 600 s here.
  EXPECT_NEAR(variants[0]["attacks"][1]["samples"]["latency"]["mean"], 34e9, 3e9);
  EXPECT_NEAR(variants[1]["attacks"][1]["samples"]["latency"]["mean"], 304e9, 10e9);
  EXPECT_THAT(box.read("out/latency.svg"), HasSubstr("max-period"));
}

TEST_F(Commands, CompareCountsTheAttacksThatAStarvedCheckMisses) {
  const std::string attacks =
      "attacks=[{name: hog, at: 1s, overrun: {task: logging, wcet: 80ms}}, {name: any, at: random, "
      "count: 1000}]";
  const nlohmann::json variants =
      json(1, {"compare", example_path("starvation"), example_path("starvation_raised"), "--set",
               attacks})["variants"];
  EXPECT_GT(variants[0]["attacks"][1]["samples"]["undetected"], 600);
  EXPECT_EQ(variants[1]["attacks"][1]["samples"]["undetected"], 0);
}

TEST_F(Commands, CompareVariesListsAndGrids) {
  const nlohmann::json variants =
      json(0, {"compare", example_path("three_tasks"), "--vary",
               "attacks.trojan.detected_by=[fs_bin],[fs_bin,ids_bin]", "--vary",
               "security_tasks.fs_bin.wcet=60ms,80ms"})["variants"];
  ASSERT_EQ(variants.size(), 4);
  EXPECT_EQ(variants[1]["tasks"][4]["wcet"], 80000);
  EXPECT_EQ(variants[2]["attacks"][0]["detected_by"], "ids_bin");
  EXPECT_EQ(box.vigil({"compare", example_path("three_tasks")}).exit_code, 2);
}

}  // namespace
}  // namespace vigil
