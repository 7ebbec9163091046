// Verdicts as a user reads them: no wrong yes, no wrong no, and no line that promises too much.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/program.hpp"

namespace vigil {
namespace {

using testing::HasSubstr;
using testing::Not;

Outcome run_on(const std::string& name, const std::string& text, const std::string& command) {
  const Sandbox box;
  box.write(name, text);
  return box.shell("vigil " + command + " " + name + " --unit ms --tick 1ms");
}

std::string verdict_on(const std::string& scenario, const std::string& options = "") {
  return run_on("system.yaml", scenario, "analyze " + options).out;
}

nlohmann::json tasks_of(const Outcome& outcome) {
  return nlohmann::json::parse(outcome.out)["tasks"];
}

std::string simso_file(const std::string& scheduler, const std::string& first,
                       const std::string& second) {
  const std::string common = R"( task_type="Periodic" abort_on_miss="no" priority="1"/>)";
  return R"(<simulation cycles_per_ms="1000" duration="100000" etm="wcet"><sched class="simso.schedulers.)" +
         scheduler +
         R"("/><processors><processor id="1" name="cpu"/></processors><tasks><field name="priority" type="int"/>)" +
         R"(<task id="1" name="a" activationDate="1" )" + first + common +
         R"(<task id="2" name="b" activationDate="0" )" + second + common + "</tasks></simulation>";
}

const std::string tied_table =
    "name,wcet,period,deadline,offset,priority\na,1,10,3,1,5\nb,8,50,50,0,5\n";

TEST(Verdict, WarnsOfACheckThatOutlastsItsEscalation) {
  const std::string scenario = R"(
realtime_tasks: [{name: a, wcet: 1, period: 50}]
escalation: {at: 0, duration: 3, above: a, budget: 5, period: 5, checks: [{name: deep, wcet: 10, period: 20}]})";
  EXPECT_THAT(verdict_on(scenario), HasSubstr("before deep has finished a job"));
  EXPECT_THAT(verdict_on(scenario, "--set escalation.duration=10"), Not(HasSubstr("dropped")));
}

TEST(EqualPriorities, DoNotPreemptEachOther) {
  const std::vector<std::pair<std::string, std::string>> files{
      {"tasks.csv", tied_table},
      {"system.yaml",
       "realtime_tasks:\n- {name: a, wcet: 1, period: 10, deadline: 3, offset: 1, priority: 5}\n- "
       "{name: b, wcet: 8, period: 50, priority: 5}\n"},
      {"fp.xml", simso_file("FP", R"(WCET="1" period="10" deadline="3")",
                            R"(WCET="8" period="50" deadline="50")")},
      {"rm.xml", simso_file("RM", R"(WCET="3" period="10" deadline="4")",
                            R"(WCET="6" period="10" deadline="10")")}};
  for (const auto& [name, text] : files) {
    for (const std::string engine : {"native", "simgrid"}) {
      const Outcome outcome = run_on(name, text, "run --json --engine " + engine);
      ASSERT_EQ(outcome.exit_code, 1) << name << outcome.err;
      const nlohmann::json tasks = tasks_of(outcome);
      EXPECT_EQ(tasks[0]["max_response"], 8) << name;
      EXPECT_EQ(tasks[0]["response_bound"], 9) << name;
      EXPECT_EQ(tasks[0]["priority"], tasks[1]["priority"]) << name;
    }
  }
}

TEST(EqualPriorities, FileOrderIsStillOnOfferAndANoteNamesIt) {
  EXPECT_THAT(run_on("tasks.csv", tied_table, "analyze").err, HasSubstr("ties: file-order"));
  const Outcome outcome = run_on("tasks.csv", tied_table, "run --json --set ties=file-order");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_EQ(tasks_of(outcome)[0]["response_bound"], 1);
  EXPECT_EQ(tasks_of(outcome)[1]["priority"], 1);
}

TEST(EqualPriorities, HighNumberFirstLeavesTheSmallNumberLast) {
  const std::string table =
      "name,wcet,period,deadline,priority\na,2,20,4,1\nb,6,20,20,7\nc,3,40,40,7\n";
  EXPECT_EQ(run_on("tasks.csv", table, "analyze").exit_code, 2);
  EXPECT_EQ(tasks_of(run_on("tasks.csv", table,
                            "run --json --priority-order high-number-first"))[0]["max_response"],
            11);
}

TEST(EqualPriorities, AServerGoesAboveAWholeLevelOrAboveAll) {
  const std::string scenario = R"(
ties: fifo
realtime_tasks: [{name: top, wcet: 1, period: 10}, {name: a, wcet: 2, period: 20}, {name: b, wcet: 3, period: 20}]
security_tasks: [{name: scan, wcet: 4, period: 100}])";
  const auto response_of_scan = [&](const std::string& above) {
    return tasks_of(run_on(
        "s.yaml", scenario,
        "run --json --set 'server={policy: background, above: " + above + "}'"))[3]["max_response"];
  };
  EXPECT_EQ(response_of_scan("b"), 5);
  EXPECT_EQ(response_of_scan("all"), 4);
}

TEST(EqualPriorities, AVerdictSaysIfItRestsOnABrokenTie) {
  const std::string urgent = "- {name: urgent, wcet: 3, period: 10, deadline: 4}\n";
  const std::string lax = "- {name: lax, wcet: 6, period: 10}\n";
  const std::string lucky = "realtime_tasks:\n" + urgent + lax;
  EXPECT_THAT(verdict_on(lucky), HasSubstr("ONLY WITH THE PRIORITIES SHOWN"));
  EXPECT_THAT(verdict_on(lucky), HasSubstr("urgent may miss a deadline"));
  EXPECT_THAT(verdict_on("realtime_tasks:\n" + lax + urgent),
              HasSubstr("This depends on the priorities shown"));
  EXPECT_THAT(verdict_on(lucky, "--set ties=file-order"), Not(HasSubstr("broke ties")));
  EXPECT_THAT(verdict_on(lucky, "--set realtime_tasks.urgent.deadline=9"),
              Not(HasSubstr("broke ties")));
}

TEST(ListedReleases, AreTheWholeDemand) {
  const auto bound_of_last = [](const std::string& tasks) {
    const Outcome outcome = run_on("s.yaml", "realtime_tasks: [" + tasks + "]", "run --json");
    EXPECT_EQ(outcome.exit_code, 0) << tasks;
    return tasks_of(outcome).back()["response_bound"];
  };
  EXPECT_EQ(bound_of_last("{name: a, wcet: 1, period: 4}, {name: b, wcet: 10, period: 10, "
                          "deadline: 30, releases: [50]}"),
            14);
  // Two releases close together do not make all of them so.
  EXPECT_EQ(bound_of_last("{name: a, wcet: 2, period: 5, releases: [0, 1, 100, 200, 300]}, {name: "
                          "b, wcet: 3, period: 7}"),
            7);
  // At full load, a burst is never made up for, but neither does it grow.
  EXPECT_EQ(bound_of_last("{name: a, wcet: 2, period: 2, releases: [0]}, {name: b, wcet: 4, "
                          "period: 4, deadline: 6}"),
            6);
}

TEST(VerdictLines, WhatIsSafeIsQualifiedUnderAnOverrun) {
  const std::string attack = "attacks: [{at: 0, overrun: {task: a, wcet: 11}}]\n";
  EXPECT_THAT(
      verdict_on(attack + "realtime_tasks: [{name: a, wcet: 5, period: 10}, {name: b, wcet: 6, "
                          "period: 11, critical: false}]"),
      HasSubstr("Every critical task meets its deadlines, until an attack makes a task overrun."));
  EXPECT_THAT(
      verdict_on(attack + "realtime_tasks: [{name: a, wcet: 5, period: 10}]\nsecurity_tasks: "
                          "[{name: b, wcet: 6, period: 11}]"),
      HasSubstr("Every real-time task meets its deadlines, until an attack makes a task overrun."));
}

TEST(VerdictLines, NameEachAttackWithNoBound) {
  const std::string verdict = verdict_on(R"(
realtime_tasks: [{name: a, wcet: 1, period: 10}]
security_tasks: [{name: scan, wcet: 1, period: 50}]
escalation: {duration: 100, above: a, budget: 2, period: 10, checks: [{name: deep, wcet: 1, period: 20}]}
attacks: [{name: implant, at: 5, detected_by: [deep]}])");
  EXPECT_THAT(verdict, HasSubstr("NO LATENCY BOUND for the attack implant."));
  EXPECT_THAT(verdict, Not(HasSubstr("A lasting attack is reported")));
}

TEST(VerdictLines, ABlindedMaxLatencyQualifiesAYesInEveryCommand) {
  const std::string scenario = R"(
security_tasks: [{name: scan, wcet: 1, desired_period: 10, max_period: 20, max_latency: 40}, {name: self, wcet: 1, period: 500}]
attacks: [{at: 5, disables: [scan]}])";
  EXPECT_THAT(verdict_on(scenario), HasSubstr("the max_latency of scan does not hold"));
  EXPECT_THAT(verdict_on(scenario, "--json"), HasSubstr("\"bounds_broken\": true"));
  for (const char* command :
       {"analyze", "validate", "optimize --method all", "compare --baseline max-period"})
    EXPECT_THAT(run_on("s.yaml", scenario, command).out, HasSubstr("SCHEDULABLE UNLESS ATTACKED"))
        << command;
}

TEST(VerdictLines, RoundALimitUpToAFewDigits) {
  EXPECT_THAT(verdict_on("realtime_tasks: [{name: a, wcet: 2, period: 10}]\nsecurity_tasks: "
                         "[{name: s, wcet: 2h, period: 1d}]"),
              HasSubstr("within 26.5 h by s"));
  EXPECT_THAT(verdict_on("security_tasks: [{name: s, wcet: 1223, period: 300s}]"),
              HasSubstr("within 302 s by s"));
}

TEST(VerdictLines, DenyAPlanOnlyWithAProof) {
  const std::string scenario =
      "realtime_tasks: [{name: r, wcet: 5, period: 10}]\nsecurity_tasks: [{name: s, wcet: 30, "
      "desired_period: 40, max_period: 60}]";
  EXPECT_THAT(verdict_on(scenario, "--set security_tasks.s.wcet=31"), HasSubstr("NO PLAN."));
  const std::string heuristic = verdict_on(scenario, "--method paper");
  EXPECT_THAT(heuristic, HasSubstr("GAVE UP"));
  EXPECT_THAT(heuristic, Not(HasSubstr("NO PLAN")));
}

}  // namespace
}  // namespace vigil
