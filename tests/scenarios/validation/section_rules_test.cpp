// What is refused of sections, switch costs and EDF, each with its place and its cause.
#include "tests/scenarios/loading.hpp"

namespace vigil {
namespace {

using testing::StartsWith;

/// Task 'a' has `keys` on line 3, and `rest` starts on line 5.
std::string verdict_on_keys(const std::string& keys, const std::string& rest = "") {
  return refusal("realtime_tasks:\n- {name: a, wcet: 9, period: 50,\n   " + keys +
                     "}\n- {name: b, wcet: 1, period: 20}\n" + rest,
                 "s.yaml", {.unit = "us"});
}

struct RefusedKeys {
  std::string keys;
  std::string rest;
  std::string message;
};

void expect_refused(const std::vector<RefusedKeys>& cases) {
  for (const auto& [keys, rest, message] : cases)
    EXPECT_THAT(verdict_on_keys(keys, rest), StartsWith("s.yaml:" + message));
}

const std::string holds_bus = "critical_sections: [{resource: bus, length: 2}]";
const std::string check_holds_bus =
    "security_tasks: [{name: s, wcet: 5, period: 90, " + holds_bus + "}]\n";
const std::string under_edf = "priority_order: earliest-deadline-first\n";
const std::string longest_time = "4611686018427387904";

TEST(SectionRules, RefuseABadResource) {
  const auto on = [](const std::string& name) {
    return "critical_sections: [{resource: " + name + ", length: 2}]";
  };
  expect_refused(
      {{on("''"), "", "3:35: task 'a': the resource has no name"},
       {on("' '"), "", "3:35: task 'a': the resource has no name"},
       {on("null"), "", "3:24: task 'a': critical section: resource is missing"},
       {on("[x, y]"), "", "3:35: task 'a': critical section: resource: expected one value"},
       {on(R"("x\ny")"), "", "3:35: task 'a': the resource holds a line end"},
       {on(std::string(1001, 'x')), "", "3:35: task 'a': the resource is past the limit"},
       {on("Bus"), check_holds_bus, "5:80: task 's': the resources 'Bus' and 'bus' differ only"},
       {on("'bus '"), check_holds_bus,
        "5:80: task 's': the resources 'bus ' and 'bus' differ only"}});
}

TEST(SectionRules, RefuseSectionsThatDoNotFitTheJob) {
  const std::string start = "critical_sections: [{resource: x, ";
  expect_refused({{start + "length: 0}]", "", "3:46: task 'a': critical_sections.0.length is 0"},
                  {start + "at: 1}]", "", "3:24: task 'a': critical section: length is missing"},
                  {start + "length: 1, at: -1}]", "", "3:53: task 'a': critical section: at: "},
                  {start + "length: 5, at: 5}]", "",
                   "3:46: task 'a': the critical section on 'x', of 5 us at 5 us, ends after the "
                   "wcet of 9 us"},
                  {start + "length: " + longest_time + ", at: " + longest_time +
                       "}, {resource: y, length: " + longest_time + "}, {resource: z, length: 1}]",
                   "", "3:46: task 'a': the critical section on 'x'"},
                  {start + "length: 5}, {resource: y, at: 4, length: 1}]", "",
                   "3:68: task 'a': the critical sections on 'x' and 'y' overlap, and nesting is "
                   "not modelled"},
                  {start + "at: 4, length: 1}, {resource: y, at: 0, length: 5}]", "",
                   "3:42: task 'a': the critical sections on 'y' and 'x' overlap"}});
}

TEST(SectionRules, AcceptSectionsThatTouchOrOutlastTheShortestJob) {
  EXPECT_THAT(
      verdict_on_keys(
          "bcet: 1, critical_sections: [{resource: x, length: 4}, {resource: x, length: 5}]"),
      StartsWith("accepted"));
  EXPECT_THAT(verdict_on_keys("preemptive: true, " + holds_bus), StartsWith("accepted"));
}

TEST(SectionRules, RefuseWhatCannotGoTogether) {
  expect_refused(
      {{holds_bus + ", atomic: true", "", "3:23: task 'a': critical_sections and atomic"},
       {holds_bus + ", preemptive: no", "", "3:23: task 'a': critical_sections and atomic"},
       {holds_bus, "processor: {speed: 2}",
        "3:23: task 'a': critical_sections cannot be used with a processor block"},
       {"preemptive: no, atomic: true", "", "3:16: task 'a': preemptive and atomic are both given"},
       {"atomic: {length: 0}", "", "3:21: task 'a': atomic.length is 0"},
       {"atomic: {above: c}", "", "3:20: task 'a': atomic.above: no real-time task is named 'c'"},
       {"atomic: {above: s}", check_holds_bus,
        "3:20: task 'a': atomic.above: 's' is a security task"}});
}

TEST(SectionRules, RefuseSwitchesThatTakeAJobPastTheLongestTime) {
  const std::string too_long = "5:17: with its context switches, a job is past the limit";
  const std::string quarter = "context_switch: 1152921504606846976\n";
  EXPECT_THAT(verdict_on_keys(holds_bus, quarter), StartsWith("accepted"));
  expect_refused(
      {{"offset: 0", "context_switch: " + longest_time, too_long},
       {holds_bus, quarter + "locking: none", too_long},
       {"offset: 0",
        "context_switch: 1\nattacks: [{at: 0, overrun: {task: a, wcet: " + longest_time + "}}]",
        too_long},
       {"offset: 0", quarter + "processor: {speed: 0.1}",
        "2:19: task 'a': at the slowest speed, wcet with its context switches is past the limit"}});
}

TEST(EdfRules, RefuseWhatHasNoRules) {
  const std::string escalation = "escalation: {at: 0, duration: 9, budget: 1, period: 5, above: ";
  const std::string no_meaning = "above 'b' has no meaning under earliest-deadline-first";
  const std::string raised =
      "5:68: task 's': under earliest-deadline-first, a check cannot have critical_sections in a "
      "raised server";
  expect_refused({{"atomic: {above: b}", under_edf, "3:20: task 'a': " + no_meaning},
                  {"offset: 0", under_edf + "server: {above: b}", "6:17: server: " + no_meaning},
                  {"offset: 0", under_edf + escalation + "b}", "6:63: escalation: " + no_meaning},
                  {"atomic: {above: all}", "- {name: all, wcet: 1, period: 20}\n" + under_edf,
                   "3:20: task 'a': above 'all' has no meaning under earliest-deadline-first, "
                   "where tasks have no fixed priorities; write 'above: all', and rename the task"},
                  {holds_bus, under_edf + "locking: inheritance",
                   "6:10: 'locking: inheritance' is not modelled"},
                  {holds_bus, under_edf + "locking: none", "6:10: 'locking: none' is not modelled"},
                  {"jitter: 1", check_holds_bus + under_edf,
                   "3:12: task 'a': jitter cannot be used with the critical_sections of 's'"},
                  {"offset: 0", check_holds_bus + under_edf + "server: {above: all}", raised},
                  {"offset: 0", check_holds_bus + under_edf + escalation + "all}", raised}});
}

TEST(EdfRules, AcceptEachPartOfARefusedPair) {
  EXPECT_THAT(verdict_on_keys("jitter: 1, atomic: {above: all}", under_edf + "locking: none"),
              StartsWith("accepted"));
  EXPECT_THAT(verdict_on_keys(holds_bus, under_edf + "server: {above: all}"),
              StartsWith("accepted"));
  EXPECT_THAT(verdict_on_keys(holds_bus, under_edf + check_holds_bus), StartsWith("accepted"));
}

}  // namespace
}  // namespace vigil
