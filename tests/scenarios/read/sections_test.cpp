// Reading and setting critical sections, non-preemption, the locking protocol and switch costs.
#include "tests/scenarios/loading.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view sections_yaml = R"(unit: us
locking: inheritance
context_switch: 3
realtime_tasks:
  - name: bus
    wcet: 30
    period: 100
    critical_sections:
      - {resource: pool, length: 5}
      - {resource: log, at: 10, length: 4}
      - {resource: pool, length: 2}
  - {name: radio, wcet: 10, period: 200, preemptive: false}
  - {name: flash, wcet: 10, period: 400, atomic: {length: 4, above: radio}}
security_tasks:
  - {name: audit, wcet: 40, period: 1000, critical_sections: {resource: log, length: 20}}
)";

Loaded load_sections(std::vector<std::string> sets = {}) {
  return parse_scenario(sections_yaml, "s.yaml", {.sets = std::move(sets)});
}

TEST(ReadSections, DefaultToPreemptiveTasksCeilingsAndFreeSwitches) {
  const std::string text = "realtime_tasks: [{name: a, wcet: 1ms, period: 5ms, preemptive: true}]";
  const Scenario scenario = parse_scenario(text, "s.yaml").scenario;
  EXPECT_EQ(scenario.locking, Locking::ceiling);
  EXPECT_EQ(scenario.context_switch, 0_ticks);
  EXPECT_EQ(scenario.task(0).atomic, std::nullopt);
  EXPECT_EQ(reread(text),
            "format: 1\ntick: 1us\nrealtime_tasks:\n  - {name: a, wcet: 1ms, period: "
            "5ms}\nsimulation: {seed: 1}\n");
}

TEST(ReadSections, ReadsEachKeyAndStartsASectionWhereTheLastEnded) {
  const Loaded loaded = load_sections();
  const Scenario& scenario = loaded.scenario;
  EXPECT_EQ(scenario.locking, Locking::inheritance);
  EXPECT_EQ(scenario.context_switch, 3_ticks);
  EXPECT_THAT(scenario.task(0).critical_sections,
              ElementsAre(CriticalSection{"pool", 0_ticks, 5_ticks},
                          CriticalSection{"log", 10_ticks, 4_ticks},
                          CriticalSection{"pool", 14_ticks, 2_ticks}));
  EXPECT_EQ(scenario.task(1).atomic, Atomic{});
  EXPECT_EQ(scenario.task(2).atomic, (Atomic{4_ticks, "radio"}));
  EXPECT_THAT(scenario.task(3).critical_sections,
              ElementsAre(CriticalSection{"log", 0_ticks, 20_ticks}));
}

TEST(ReadSections, TheirTimesFollowTheTickAndRoundUp) {
  const Scenario fine = load_sections({"tick=100ns"}).scenario;
  EXPECT_EQ(fine.context_switch, 30_ticks);
  EXPECT_EQ(fine.task(0).critical_sections.at(2), (CriticalSection{"pool", 140_ticks, 20_ticks}));
  const Loaded coarse = load_sections({"tick=4us"});
  EXPECT_EQ(coarse.scenario.context_switch, 1_ticks);
  EXPECT_THAT(coarse.scenario.task(0).critical_sections,
              ElementsAre(CriticalSection{"pool", 0_ticks, 2_ticks},
                          CriticalSection{"log", 3_ticks, 1_ticks},
                          CriticalSection{"pool", 4_ticks, 1_ticks}));
  EXPECT_THAT(coarse.notes, testing::Contains(HasSubstr("context_switch 3 became 4 us")));
}

TEST(ReadSections, SetReachesEachKey) {
  const std::string bus = "realtime_tasks.bus.critical_sections";
  EXPECT_EQ(load_sections({"locking=none"}).scenario.locking, Locking::none);
  EXPECT_EQ(load_sections({"locking="}).scenario.locking, Locking::ceiling);
  EXPECT_EQ(load_sections({"context_switch=2us"}).scenario.context_switch, 2_ticks);
  EXPECT_EQ(load_sections({bus + ".1.length=6"}).scenario.task(0).critical_sections.at(2).at,
            16_ticks);
  EXPECT_EQ(load_sections({bus + ".3={resource: log, length: 1}"})
                .scenario.task(0)
                .critical_sections.size(),
            4U);
  EXPECT_EQ(load_sections({bus + ".1="}).scenario.task(0).critical_sections.size(), 2U);
  EXPECT_THAT(load_sections({bus + "="}).scenario.task(0).critical_sections, testing::IsEmpty());
  EXPECT_THAT(
      load_sections({bus + "=[{resource: log, length: 1}]"}).scenario.task(0).critical_sections,
      ElementsAre(CriticalSection{"log", 0_ticks, 1_ticks}));
}

TEST(ReadSections, SettingOneSpellingOfNonPreemptionReplacesTheOther) {
  const std::string radio = "realtime_tasks.radio.";
  EXPECT_EQ(load_sections({radio + "atomic=false"}).scenario.task(1).atomic, std::nullopt);
  EXPECT_EQ(load_sections({radio + "atomic.length=2"}).scenario.task(1).atomic, Atomic{2_ticks});
  EXPECT_EQ(load_sections({"realtime_tasks.flash.preemptive=true"}).scenario.task(2).atomic,
            std::nullopt);
  EXPECT_THAT(refusal(sections_yaml, "s.yaml",
                      {.sets = {radio + "atomic=true", radio + "preemptive=true"}}),
              HasSubstr("preemptive and atomic are both given"));
}

TEST(ReadSections, AResourceWithOneUserIsNoted) {
  EXPECT_THAT(load_sections().notes,
              ElementsAre(HasSubstr("only task 'bus' uses the resource 'pool';")));
  EXPECT_THAT(load_sections({"security_tasks.audit.critical_sections.resource=lgo"}).notes,
              ElementsAre(HasSubstr("'lgo' (one of 3 with a single user)")));
  EXPECT_THAT(
      load_sections({"realtime_tasks.bus.critical_sections=[{resource: log, length: 1}]"}).notes,
      testing::IsEmpty());
}

TEST(ReadSections, EdfSaysThatPriorityNumbersAreNotUsed) {
  const Loaded loaded =
      parse_scenario("realtime_tasks: [{name: a, wcet: 1ms, period: 5ms, priority: 3}]", "s.yaml",
                     {.priority_order = "earliest-deadline-first"});
  EXPECT_TRUE(loaded.scenario.is_edf());
  EXPECT_THAT(loaded.notes, ElementsAre(HasSubstr("the priority numbers are not used")));
}

TEST(ReadSections, WhatIsWrittenReadsBackEqual) {
  const std::vector<std::vector<std::string>> changes{
      {},
      {"locking=none", "tick=7ns"},
      {"locking=ceiling", "priority_order=earliest-deadline-first",
       "realtime_tasks.flash.atomic.above=all"},
      {"realtime_tasks.bus.critical_sections=[{resource: 'null', at: 9, length: 1}, {resource: 'a: "
       "#b', at: 0, length: 1}]"},
      {"escalation={at: 0, duration: 1s, above: all, budget: 1, period: 10}",
       "escalation.checks.deep={wcet: 5, period: 50, critical_sections: [{resource: log, length: "
       "5}]}"}};
  for (const std::vector<std::string>& sets : changes) {
    const Scenario scenario = load_sections(sets).scenario;
    const std::string text = scenario_yaml(scenario);
    EXPECT_TRUE(parse_scenario(text, "plan.yaml").scenario == scenario) << text;
  }
}

}  // namespace
}  // namespace vigil
