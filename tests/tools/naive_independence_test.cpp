#include <filesystem>
#include <fstream>

#include <gmock/gmock.h>

namespace vigil {
namespace {

TEST(NaiveIndependence, ItTakesOnlyTheTypesOfEventsAndResultsFromSim) {
  std::vector<std::string> includes;
  for (const auto& entry : std::filesystem::directory_iterator(VIGIL_SOURCE_DIR "/tests/support")) {
    if (!entry.path().filename().string().starts_with("naive_")) continue;
    std::ifstream file(entry.path());
    for (std::string line; std::getline(file, line);) {
      if (line.starts_with("#include \"sim/")) includes.push_back(line);
    }
  }
  EXPECT_THAT(includes, testing::Not(testing::IsEmpty()));
  EXPECT_THAT(includes, testing::Each(testing::AnyOf("#include \"sim/events.hpp\"",
                                                     "#include \"sim/results.hpp\"")));
}

}  // namespace
}  // namespace vigil
