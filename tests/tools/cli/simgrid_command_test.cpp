#include <filesystem>
#include <string>

#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace vigil {
namespace {

TEST(SimgridCommand, OnlyTheHelperLoadsSimgrid) {
  const Sandbox sandbox;
  EXPECT_THAT(sandbox.shell("ldd \"$(command -v vigil-simgrid)\"").out,
              testing::HasSubstr("libsimgrid"));
  EXPECT_THAT(sandbox.shell("ldd \"$(command -v vigil)\"").out,
              testing::AllOf(testing::HasSubstr("libc"), Not(testing::HasSubstr("libsimgrid"))));
}

TEST(SimgridCommand, TheThrottledExampleNeedsTheHelperAndReportsEnergy) {
  const Sandbox sandbox;
  std::filesystem::copy_file(example_path("throttled"), sandbox.path("throttled.yaml"));
  const Outcome run = sandbox.vigil({"run", "throttled.yaml"});
  EXPECT_EQ(run.exit_code, 0) << run.err;
  EXPECT_THAT(run.out, testing::HasSubstr("Energy: "));

  const Outcome without = sandbox.shell("VIGIL_SIMGRID=./absent vigil run throttled.yaml");
  EXPECT_EQ(without.exit_code, 2);
  EXPECT_THAT(without.err, testing::HasSubstr("VIGIL_SIMGRID is './absent'"));
}

TEST(SimgridCommand, TheHelperRunByHandSaysWhatItIsFor) {
  const Outcome outcome = Sandbox{}.shell("vigil-simgrid");
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, testing::HasSubstr("--engine simgrid"));
}

}  // namespace
}  // namespace vigil
