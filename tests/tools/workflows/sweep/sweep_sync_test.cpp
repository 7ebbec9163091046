#include <gmock/gmock.h>

#include "scenarios/text/strings.hpp"
#include "tests/support/program.hpp"

namespace vigil {
namespace {

Outcome sweep_under_strace(const Sandbox& box, const std::string& options) {
  box.write("s.yaml", "sets: 2\nmethods: [joint]\nplots: [planned]\n");
  // LeakSanitizer cannot run in a traced process.
  return box.shell("ASAN_OPTIONS=detect_leaks=0 strace -y -o calls " + options +
                   " vigil sweep s.yaml -o out");
}

TEST(SweepSync, TheResultsAreOnDiskBeforeTheShardIsDeleted) {
  const Sandbox box;
  const Outcome outcome = sweep_under_strace(box, "-e 'trace=/^(fsync|rename|unlink)'");
  ASSERT_EQ(outcome.exit_code, 0) << outcome.err;
  std::vector<std::string> steps;
  for (const std::string& call : split_trimmed(box.read("calls"), "\n")) {
    const auto has = [&](const char* text) { return call.find(text) != std::string::npos; };
    if (call.starts_with("fsync")) steps.emplace_back(has("/out>") ? "sync folder" : "sync file");
    if (call.starts_with("rename")) steps.emplace_back("rename");
    if (call.starts_with("unlink") && has(".rows")) steps.emplace_back("delete shard");
  }
  std::vector<std::string> expected(5, "sync file");
  expected.insert(expected.end(), 5, "rename");
  expected.insert(expected.end(), {"sync folder", "delete shard"});
  EXPECT_EQ(steps, expected);
}

TEST(SweepSync, AFailedSyncKeepsTheShard) {
  for (const std::string call : {"1", "6"}) {
    const Sandbox box;
    const Outcome outcome = sweep_under_strace(box, "-e inject=fsync:error=EIO:when=" + call);
    EXPECT_EQ(outcome.exit_code, 2);
    EXPECT_THAT(outcome.err, testing::HasSubstr("Input/output error"));
    EXPECT_TRUE(std::filesystem::exists(box.path("out/shard-1-of-1.rows")));
  }
}

TEST(SweepSync, AFileSystemThatCannotSyncStillGetsItsResults) {
  const Sandbox box;
  EXPECT_EQ(sweep_under_strace(box, "-e inject=fsync:error=EINVAL").exit_code, 0);
  EXPECT_TRUE(std::filesystem::exists(box.path("out/rows.csv")));
}

}  // namespace
}  // namespace vigil
