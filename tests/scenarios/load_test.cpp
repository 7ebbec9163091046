#include <fmt/format.h>

#include "scenarios/text/source.hpp"
#include "tests/scenarios/loading.hpp"

namespace vigil {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

const std::string clean_yaml =
    "realtime_tasks:\n"
    "  - {name: Zündung, wcet: 2.5ms, period: 10ms}\n"
    "  - {name: b, wcet: 2.5ms, period: 20ms}\n";

std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  while (times-- > 0) text += piece;
  return text;
}

TEST(Load, TheScenarioOfFormatOneKeepsItsMeaning) {
  const Loaded loaded =
      load_scenario(VIGIL_SOURCE_DIR "/tests/scenarios/fixtures/format1_scenario.yaml");
  EXPECT_THAT(loaded.notes, testing::IsEmpty());
  EXPECT_EQ(scenario_yaml(loaded.scenario), R"(format: 1
name: Every key
tick: 10us
priority_order: low-number-first
realtime_tasks:
  - {name: attitude, wcet: 1ms, period: 10ms, priority: 1, jitter: 200us, bcet: 500us}
  - {name: rates, wcet: 1ms, period: 10ms, priority: 2, jitter: 200us, blocking: 100us, offset: 1ms, bcet: 500us, claimed_response: 5ms}
  - {name: radio, wcet: 2ms, period: 50ms, deadline: 40ms, priority: 3, on_miss: abort, max_interarrival: 80ms, pinned: {gaps: [50ms, 80ms], delays: [0], executions: [2ms]}}
  - {name: logging, wcet: 5ms, period: 200ms, priority: 4, releases: [0, 300ms, 1s], critical: false}
security_tasks:
  - {name: self, wcet: 10ms, desired_period: 250ms, max_period: 5s, weight: 2, max_latency: 8s}
  - {name: files, wcet: 20ms, desired_period: 500ms, max_period: 10s, after: [self], atomic: {length: 1ms, above: radio}}
  - {name: ports, wcet: 1ms, period: 1s, claimed_latency: 4s, atomic: true, offset: 5ms, bcet: 10us, max_interarrival: 2s, critical: false, claimed_response: 1s}
server: {policy: deferrable, above: logging, max_bandwidth: 0.2}
optimize: {objective: latency, period_step: 10ms}
attacks:
  - {name: trojan, at: 1.2s, position: 0.25, detected_by: [files], disables: [ports]}
  - {name: probe, at: random, count: 100, duration: 300ms}
  - {name: hog, at: worst, overrun: {task: logging, wcet: 8ms}}
escalation:
  at: detection
  duration: 2s
  above: radio
  budget: 5ms
  period: 50ms
  checks:
    - {name: memory, wcet: 2ms, period: 100ms}
  shed: [logging, ports]
processor:
  speed:
    - {from: 0, speed: 1}
    - {from: 4s, speed: 0.8, busy_power: 0.9W}
  repeat: 5s
  idle_power: 0.2W
  busy_power: 1.5W
simulation: {horizon: 60s, seed: 7}
)");
}

TEST(Load, ThePlanOfFormatOneKeepsItsMeaning) {
  Scenario plan =
      scenario_of({realtime("attitude", 2000, 10'000), realtime("navigation", 5000, 25'000)},
                  {open_security("ids_bin", 40'000, 250'000, 5'000'000),
                   open_security("fs_bin", 60'000, 500'000, 5'000'000)},
                  server_of(Policy::opportunistic, 100'000, 169'000));
  plan.name = "Überwachung: plan";
  plan.security_tasks[0].period = 250'000_ticks;
  plan.security_tasks[0].weight = 2;
  plan.security_tasks[1].period = 750'000_ticks;
  plan.security_tasks[1].after = {"ids_bin"};
  plan.attacks = {{.name = "trojan", .at = Instant{1'200'000}, .detected_by = {"fs_bin"}}};
  plan.horizon = 60'000'000_ticks;
  EXPECT_TRUE(
      load_scenario(VIGIL_SOURCE_DIR "/tests/scenarios/fixtures/format1_plan.yaml").scenario ==
      plan);
}

TEST(Load, RoundsToTheSafeSideWithOneNote) {
  const Loaded loaded = parse_scenario(
      "realtime_tasks: [{name: a, wcet: 10ns, bcet: 1ns, period: 9.9us, deadline: 8.9us, jitter: "
      "1.1us, blocking: 2.1us}]",
      "s.yaml");
  EXPECT_THAT(
      scenario_yaml(loaded.scenario),
      HasSubstr("wcet: 1us, period: 9us, deadline: 8us, jitter: 2us, blocking: 3us, bcet: 1us"));
  EXPECT_THAT(loaded.notes, ElementsAre(AllOf(HasSubstr("6 times"),
                                              HasSubstr("s.yaml:1:34: wcet 10ns became 1 us"))));
}

TEST(Load, TakesScenariosAsPeopleSaveAndTypeThem) {
  const std::string one_line =
      "realtime_tasks: [{name: Zündung, wcet: 2.5ms, period: 10ms}, {name: b, wcet: 2.5ms, period: "
      "20ms}]";
  const std::string latin =
      "realtime_tasks:\r- {name: Z\xfcndung, wcet: 2500\xb5s, period: 10ms}\r- {name: b, wcet: "
      "2.5ms, period: 20ms}";
  const std::string typed =
      "Realtime Tasks:\n\u00a0\u00a0- Name:\u00a0Zündung  \n    WCET:\t2,5 MS\n    Rate: 100 hz\n"
      "  - {name: 'b', wcet: !!str 2.5ms, period: \" 20ms \", On-Miss: Continue}";
  const std::string merged =
      "defaults: &d {wcet: 2.5ms, period: 1s}\nx-unused: 1\nrealtime_tasks:\n"
      "  - &first {name: Zündung, period: 10ms, <<: *d}\n"
      "  - {<<: [{period: 20ms}, *first], name: b}";
  const std::string json =
      "{\n\t\"$schema\":\"x\",\n\t\"unit\":\"ms\",\"realtime_tasks\":["
      "{\"name\":\"Z\\u00fcndung\",\"wcet\":2.5,\"period\":10},\n\t"
      "{\"name\":\"b\",\"wcet\":2.5,\"period\":2e1}]}";
  std::string little_endian;
  std::string big_endian;
  for (const char c : latin) {
    little_endian += {c, '\0'};
    big_endian += {'\0', c};
  }
  for (const std::string& variant : std::vector<std::string>{
           "\ufeff" + clean_yaml, latin, "\xff\xfe" + little_endian, "\xfe\xff" + big_endian,
           little_endian, big_endian, "%YAML 1.2\n---\n" + clean_yaml + "...\n",
           clean_yaml + "---\n", "# it's [a comment\r\n" + one_line + "\r\n\x1a",
           clean_yaml + "attacks:\nserver:\n", typed, merged, json}) {
    EXPECT_EQ(refusal(variant), refusal(clean_yaml)) << variant;
  }
  EXPECT_THAT(parse_scenario(latin, "s.yaml").notes, ElementsAre(HasSubstr("Windows-1252")));
  EXPECT_EQ(parse_scenario(clean_yaml + "name: \"\\ud83d\\ude00\"", "s").scenario.name, "😀");
  EXPECT_EQ(parse_scenario("name: |\n  \"a\n  [b\n" + clean_yaml, "s").scenario.name, "\"a [b");
}

TEST(Load, ErrorsGiveThePlaceAndTheRemedy) {
  const std::string list = "realtime_tasks:\n";
  const std::vector<std::pair<std::string, std::string>> errors{
      {list + "- {name: a, wect: 2ms, period: 1s}",
       "2:13: task 'a': unknown key 'wect'; did you mean 'wcet'?"},
      {list + "- {name: a, wcet: 0, period: 1s}", "2:19: task 'a': wcet is 0"},
      {list + "- {name: a, wcet: -1ms, period: 1s}", "2:19: task 'a': wcet: '-1ms' is negative"},
      {list + "- {name: a, wcet: 1ms}", "2:3: task 'a': period is missing"},
      {list + "- name: a\n  wcet:\n  period: 1s", "2:3: task 'a': wcet is missing"},
      {list + "- {name: a, wcet: 1, period: 1s}", "2:19: task 'a': wcet: '1' has no unit"},
      {list + "- {name: a, wcet: 1ns, period: 9ns}",
       "2:32: task 'a': period: '9ns' comes to less than one tick"},
      {list + "- {name: a, wcet: 2,5ms, period: 1s}",
       "2:21: task 'a': unknown key '5ms'; inside braces a comma"},
      {list + "- {name: a, wcet:2ms}",
       "2:13: task 'a': unknown key 'wcet:2ms'; write 'key: value'"},
      {list + "- {name: a, weight: 1}",
       "2:13: task 'a': unknown key 'weight'; only security tasks"},
      {list + "- {name: a, wcet: 1ms, WCET: 2ms}", "2:24: the key 'WCET' is given twice"},
      {list + "- name: a\n\twcet: 1ms", "3:1: YAML does not allow a tab"},
      {list + "- {name: a, wcet: 1ms\n- {name: b}", "2:3: this '{' is never closed"},
      {list + "  a: {wcet: 1ms}", "2:3: realtime_tasks must be a list"},
      {"realtime_tasks: absent.csv", "1:17: realtime_tasks: there is no file 'absent.csv'"},
      {clean_yaml + "name: \"open\nserver: {policy: polling}\n", "4:7: this quote is never closed"},
      {clean_yaml + "---\nname: second", "4:1: a second document"},
      {clean_yaml + "horizon: 1s", "4:1: unknown key 'horizon'; it belongs under 'simulation'"},
      {clean_yaml + "atacks: &x [{at: 1s}]\n_y: *x",
       "4:1: unknown key 'atacks'; did you mean 'attacks'?"},
      {clean_yaml + "server: {policy: deferable}",
       "4:18: server: policy: 'deferable' is not a choice here; did you mean 'deferrable'?"},
      {clean_yaml + "server: !include a.yaml", "4:9: the tag '!include'"},
      {clean_yaml + "attacks: [{at: wurst}]",
       "4:16: attack 'attack1': at: 'wurst' is not understood"},
      {clean_yaml + "future: 1\nformat: 2", "5:9: this release reads format 1"},
      {clean_yaml + "name: \xfc", "4:7: the file mixes UTF-8 with another encoding"},
      {"a: &a [*a]", "1:8: this alias refers to a value that contains it"},
      {"a: *b", "1:4: this is not valid YAML"},
      {",", "1:1: this is not valid YAML"},
      {"# nothing\n", "1:1: the file is empty"},
      {"name: x", "1:1: there is no task"},
      {"PK\3\4", "1:1: this is a spreadsheet workbook"},
      {"\177ELF", "1:1: the byte 0x7f is not text"}};
  for (const auto& [text, message] : errors)
    EXPECT_THAT(refusal(text), StartsWith("s.yaml:" + message));
}

TEST(Load, NamesEachLimit) {
  EXPECT_THAT(refusal(clean_yaml + repeated("#", max_file_bytes)), HasSubstr("4 MiB"));
  EXPECT_THAT(refusal(repeated("[", 100'000)), HasSubstr("32 levels"));
  EXPECT_THAT(refusal(repeated("- ", 100'000)), HasSubstr("32 levels"));
  EXPECT_THAT(refusal("[" + repeated("1,", 600'000) + "]"), HasSubstr("500,000 values"));
  std::string wide = "a0: &a0 x\n";
  std::string deep = wide;
  for (int i = 1; i < 40; ++i) {
    wide += fmt::format("a{0}: &a{0} [{1}]\n", i, repeated(fmt::format("*a{}, ", i - 1), 9));
    deep += fmt::format("a{0}: &a{0} [*a{1}]\n", i, i - 1);
  }
  EXPECT_THAT(refusal(wide), HasSubstr("500,000 values"));
  EXPECT_THAT(refusal(deep), HasSubstr("32 levels"));
  EXPECT_THAT(refusal("a: &a " + repeated("x", 100'000) + "\nb: [" + repeated("*a,", 200) + "]"),
              HasSubstr("16 MiB"));
}

}  // namespace
}  // namespace vigil
