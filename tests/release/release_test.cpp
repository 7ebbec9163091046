// Runs each command that a release answered, and checks that the answer still stands.
// The files under format1/ are from commit 41b53a2: never edit or record them again.
#include <filesystem>
#include <set>

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "scenarios/load.hpp"
#include "scenarios/text/source.hpp"
#include "scenarios/text/strings.hpp"
#include "tests/support/program.hpp"

namespace vigil {
namespace {

using Json = nlohmann::json;
using Keys = std::set<std::string_view>;

const std::filesystem::path release = VIGIL_SOURCE_DIR "/tests/release/format1";

/// Analyses and searches may get better. A bound of null is no bound, and a margin of null is any.
const Keys may_fall{"response_bound", "latency_bound"};
const Keys may_rise{"tightness", "longest_bearable_section", "worst_response", "worst_latency"};
/// Prose, and how much work a search took.
const Keys may_change{"obstacles", "runs", "jobs"};

double infinite_if_null(const Json& figure) {
  return figure.is_null() ? HUGE_VAL : figure.get<double>();
}

void expect_kept(const Json& released, const Json& now, const std::string& key,
                 const std::string& path) {
  if (may_change.contains(key)) {
    EXPECT_EQ(now.type(), released.type()) << path;
  } else if (released.is_object()) {
    for (const auto& [field, value] : released.items()) {
      ASSERT_TRUE(now.contains(field)) << path << " lost " << field;
      expect_kept(value, now[field], field, std::string{path}.append(".").append(field));
    }
  } else if (released.is_array()) {
    ASSERT_EQ(now.size(), released.size()) << path;
    for (std::size_t i = 0; i < released.size(); ++i)
      expect_kept(released[i], now[i], key, path + "." + std::to_string(i));
  } else if (may_fall.contains(key)) {
    EXPECT_LE(infinite_if_null(now), infinite_if_null(released)) << path;
  } else if (may_rise.contains(key)) {
    EXPECT_GE(infinite_if_null(now), infinite_if_null(released)) << path;
  } else {
    EXPECT_EQ(now, released) << path;
  }
}

void expect_same_meaning(const std::filesystem::path& recorded, const std::filesystem::path& made) {
  if (recorded.extension() == ".json") {
    expect_kept(Json::parse(read_input_file(recorded)), Json::parse(read_input_file(made)), "",
                recorded.filename());
  } else if (recorded.extension() == ".yaml") {
    Scenario before = load_scenario(recorded).scenario;
    Scenario after = load_scenario(made).scenario;
    before.ties = before.tie_rule();
    after.ties = after.tie_rule();
    EXPECT_TRUE(before == after) << recorded;
  } else {
    EXPECT_EQ(read_input_file(made), read_input_file(recorded)) << recorded;
  }
}

std::vector<std::string> recorded_commands() {
  std::vector<std::string> lines = split_trimmed(read_input_file(release / "commands"), "\n");
  std::erase_if(lines, [](const std::string& line) { return line.starts_with('#'); });
  return lines;
}

std::string record_name(const std::string& line) { return line.substr(0, line.find(' ')); }

class Format1 : public testing::TestWithParam<std::string> {};

TEST_P(Format1, StillGivesTheRecordedAnswer) {
  const std::string name = record_name(GetParam());
  const Sandbox box;
  std::filesystem::copy(release / "inputs", box.path(), std::filesystem::copy_options::recursive);
  std::filesystem::create_directory(box.path("out"));
  const Outcome outcome = box.shell(GetParam().substr(name.size()));
  box.write("out/stdout.json", outcome.out);
  box.write("out/exit", std::to_string(outcome.exit_code) + "\n");
  SCOPED_TRACE(outcome.err);
  for (const auto& file : std::filesystem::directory_iterator(release / "recorded" / name))
    expect_same_meaning(file.path(), box.path("out") / file.path().filename());
}

INSTANTIATE_TEST_SUITE_P(Release, Format1, testing::ValuesIn(recorded_commands()),
                         [](const testing::TestParamInfo<std::string>& test) {
                           std::string name = record_name(test.param);
                           std::replace(name.begin(), name.end(), '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace vigil
