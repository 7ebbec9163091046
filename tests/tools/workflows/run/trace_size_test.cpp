#include <gmock/gmock.h>

#include "tests/support/builders.hpp"
#include "tests/support/program.hpp"
#include "tools/workflows/run/traces.hpp"

namespace vigil {
namespace {

TEST(TraceSize, OnlyAPerfettoTraceBeyondTheViewerGetsAWindowThatFits) {
  Scenario plan = scenario_of({realtime("a", 1, 10)}, {});
  plan.horizon = 100'000'000_ticks;
  const WindowRequest window{.from = Instant{10'000'000}};
  EXPECT_THAT(
      trace_size_warning(TraceFormat::perfetto, resolve(plan), window, 1'800'000'000).value_or(""),
      testing::AllOf(testing::HasSubstr("1800 MB"), testing::HasSubstr("--from 10s --to 20s"),
                     testing::HasSubstr("trace_processor --httpd")));
  EXPECT_FALSE(trace_size_warning(TraceFormat::perfetto, resolve(plan), window, 500'000'000));
  EXPECT_FALSE(trace_size_warning(TraceFormat::csv, resolve(plan), window, 1'800'000'000));
}

TEST(TraceSize, SimulateWarnsOfWhatItWrote) {
  const Sandbox box;
  // Each slice repeats the name, so a long one gives a large trace quickly.
  box.write("s.yaml",
            "realtime_tasks: [{name: " + std::string(200, 'x') + ", wcet: 1us, period: 2us}]");
  std::filesystem::create_symlink("/dev/null", box.path("t.json"));
  const Outcome large = box.shell("vigil simulate s.yaml --horizon 4s --trace t.json");
  EXPECT_EQ(large.exit_code, 0);
  EXPECT_THAT(large.err, testing::HasSubstr("Perfetto in a browser may fail"));
  EXPECT_EQ(box.shell("vigil simulate s.yaml --horizon 4ms --trace t.json").err, "");
}

}  // namespace
}  // namespace vigil
