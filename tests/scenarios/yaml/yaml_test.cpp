#include "scenarios/text/quantity.hpp"
#include "scenarios/yaml/parse.hpp"
#include "tests/scenarios/loading.hpp"

namespace vigil {
namespace {

/// The document on one line, with each scalar between angle brackets.
std::string outline_of(const Node& node) {
  if (node.is_null()) return "~";
  if (node.is_scalar()) return '<' + node.text + '>';
  std::string text;
  for (const Node& child : node.children) {
    text += (text.empty() ? "" : " ") + (node.is_map() ? child.key + '=' : "") + outline_of(child);
  }
  return node.is_map() ? '{' + text + '}' : '[' + text + ']';
}

std::string outline_or_error(const std::string& text) {
  std::vector<std::string> notes;
  try {
    return outline_of(parse_yaml(Source(text, "s", notes)));
  } catch (const InputError& error) {
    return error.what();
  }
}

using YamlCases = std::vector<std::pair<std::string, std::string>>;

void expect_outlines(const YamlCases& cases) {
  for (const auto& [text, outline] : cases) EXPECT_EQ(outline_or_error(text), outline) << text;
}

TEST(Yaml, ALaterLineOfAValueMayStartWithAnything) {
  expect_outlines({{"a: in the\n  '90s\nb: 1\n", "{a=<in the '90s> b=<1>}"},
                   {"a: a 3\n  \" pipe\nb: \"x\"\n", "{a=<a 3 \" pipe> b=<x>}"},
                   {"a: see\n  [1, p. 2\nb: 1\n", "{a=<see [1, p. 2> b=<1>}"},
                   {"a: x\n  } y\n", "{a=<x } y>}"},
                   {"a: [x\n  'y, z]\n", "{a=[<x 'y> <z>]}"},
                   {"a:\n  >\n  it's\n  'one [\nb: 1\n", "{a=<it's 'one [\n> b=<1>}"},
                   {"a:\n    |-\n  \"x\nb: 1\n", "{a=<\"x> b=<1>}"},
                   {"a: |-\n  \u00a0x\n  \"\\_\"\n", "{a=<\u00a0x\n\"\\_\">}"},
                   {"- a: >-\n    x\n  b: [1]\n", "[{a=<x> b=[<1>]}]"}});
}

TEST(Yaml, TabsMayStandOnLinesWithoutContent) {
  expect_outlines({{"a: x\n\t\nb: y\n", "{a=<x> b=<y>}"},
                   {"a:\n  - x\n \t \n\t# why\n  - y\n\t", "{a=[<x> <y>]}"},
                   {"a: |\n  x\n\t\nb: y\n", "{a=<x\n> b=<y>}"},
                   {"a: |\n  x\n  \ty\n", "{a=<x\n\ty\n>}"}});
}

TEST(Yaml, AQuestionMarkIsTextUnlessItStartsAKey) {
  expect_outlines(
      {{"{name: alive?}", "{name=<alive?>}"},
       {"a: [up? down, a ? b, ?c, 'd?', e?\n ]", "{a=[<up? down> <a ? b> <?c> <d?> <e?>]}"},
       {"{ok?: 1, ? b : 2}", "{ok?=<1> b=<2>}"},
       {"- ? a\n  : b?\n", "[{a=<b?>}]"}});
}

TEST(Yaml, ReadsEveryEscapeAndAnyLayoutOfJson) {
  expect_outlines({{R"(["\_\N\\_", '\_', "\ud83d\ude00", '\ud83d\ude00'])",
                    "[<\u00a0\u0085\\_> <\\_> <😀> <\\ud83d\\ude00>]"},
                   {"{\n\t\"a\"\n\t:\n\t1,\"b\" :2}", "{a=<1> b=<2>}"}});
}

TEST(Yaml, NoBreakSpacesPartTokensAndStayInsideText) {
  expect_outlines({{"a:\u00a0&x\u00a0[b\u00a0c,\u00a0'd:\u00a0e']\nf: g,\u00a0h\n",
                    "{a=[<b\u00a0c> <d:\u00a0e>] f=<g,\u00a0h>}"}});
}

TEST(Yaml, AnErrorIsReportedAtItsCause) {
  const YamlCases errors{
      {"a: x\n  'y\nb: \"it's \\\" open\nc: 1\n",
       "3:4: this quote is never closed; end the text with \""},
      {"a: \"x\"\nb: 'it''s \"open\"\n\n  ",
       "2:4: this quote is never closed; end the text with '"},
      {"a: 'x\n---\n", "1:4: this quote is never closed"},
      {"a: x\n  [y\nb: [1, 2\nc: 3\n", "3:4: this '[' is never closed; add the missing ']'"},
      {"- {a: 1,\n- {a: 2}\n", "1:3: this '{' is never closed"},
      {"- &x {a: 1,\n  b\nc: 2\n", "1:6: this '{' is never closed"},
      {"a: {b: [1, 2}\n", "1:8: this '[' is never closed"},
      {"a: [b: 1\n", "1:4: this '[' is never closed"},
      {"{\"a\": [1]", "1:1: this '{' is never closed"},
      {"{a: 1]}\n", "1:6: this ']' closes nothing"},
      {"{\n  // why\n  \"a\": 1\n}", "2:3: neither YAML nor JSON has this kind of comment"},
      {"{\"a\": 1, /* why */\n\"b\": 2}", "1:10: neither YAML nor JSON"},
      {"// why\n{\n  \"a\": 1\n}", "1:1: neither YAML nor JSON"},
      {"a: [1]]\n", "1:7: this ']' closes nothing"},
      {"{\n\t\"a\": \"x\"\n\t\"b\": 2\n}\n", "3:2: this is not valid YAML"},
      {"a:\n-\tb: 1\n", "2:2: YAML does not allow a tab"},
      {"a: \"\\?\"", "1:7: this is not valid YAML (unknown escape character: ?)"}};
  for (const auto& [text, message] : errors) {
    EXPECT_THAT(outline_or_error(text), testing::StartsWith("s:" + message)) << text;
  }
}

TEST(Yaml, WholeNumbersMayBeHexadecimalOrOctal) {
  const std::string tasks = "unit: ms\nrealtime_tasks: [{name: a, wcet: 1, period: ";
  EXPECT_EQ(reread(tasks + "0x1E}]\nsimulation: {seed: 0x10}"),
            reread(tasks + "30}]\nsimulation: {seed: 16}"));
  EXPECT_EQ(parse_integer("-0o17"), -15);
  EXPECT_EQ(parse_unsigned("0xffffffffffffffff"), 18'446'744'073'709'551'615U);
  EXPECT_THAT([] { parse_unsigned("0x10000000000000000"); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("out of range")));
  for (const char* text : {"0x", "0o8", "0x-1", "0x1.8"}) {
    EXPECT_THROW(parse_integer(text), InputError) << text;
  }
}

}  // namespace
}  // namespace vigil
