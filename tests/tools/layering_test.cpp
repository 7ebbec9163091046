// Agreement between the analysis, the engines and the naive simulator means something only while
// they share no code. docs/development/architecture.md has the rules.
#include <filesystem>
#include <fstream>
#include <set>

#include <gmock/gmock.h>

namespace vigil {
namespace {

using testing::ElementsAre;

/// The top-level folders from which the sources below `folder` include headers.
std::set<std::string> folders_used_by(const std::string& folder) {
  constexpr std::string_view include = "#include \"";
  std::set<std::string> used;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(VIGIL_SOURCE_DIR "/" + folder)) {
    if (!entry.is_regular_file()) continue;
    std::ifstream file(entry.path());
    for (std::string line; std::getline(file, line);) {
      if (line.starts_with(include))
        used.insert(line.substr(include.size(), line.find('/') - include.size()));
    }
  }
  return used;
}

TEST(Layering, EachFolderUsesOnlyItselfAndScenarios) {
  EXPECT_THAT(folders_used_by("scenarios"), ElementsAre("scenarios"));
  EXPECT_THAT(folders_used_by("analysis"), ElementsAre("analysis", "scenarios"));
  EXPECT_THAT(folders_used_by("sim"), ElementsAre("scenarios", "sim"));
  EXPECT_THAT(folders_used_by("viz"), ElementsAre("scenarios", "viz"));
}

TEST(Layering, TheNaiveSimulatorUsesNeitherEngineNorAnalysis) {
  EXPECT_THAT(folders_used_by("tests/support/naive"), ElementsAre("scenarios", "tests"));
}

}  // namespace
}  // namespace vigil
