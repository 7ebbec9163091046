#include "tools/workflows/output/output_file.hpp"

#include <csignal>
#include <ostream>
#include <set>

#include <gmock/gmock.h>

#include "scenarios/base/errors.hpp"
#include "tests/support/program.hpp"

namespace vigil {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::set<std::string> files_left_in(const Sandbox& box) {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(box.path())) {
    names.insert(entry.path().filename());
  }
  return names;
}

TEST(OutputFiles, NothingChangesUntilAllAreCommitted) {
  const Sandbox box;
  box.write("a", "old");
  {
    OutputFiles outputs;
    outputs.write(box.path("a"), std::string(200'000, 'x'));
    outputs.write(box.path("b"), "new");
    outputs.write("/dev/full", "no room");
    EXPECT_THAT([&] { outputs.commit(); }, ThrowsMessage<InputError>(HasSubstr("No space left")));
  }
  EXPECT_THAT(files_left_in(box), ElementsAre("a"));
  EXPECT_EQ(box.read("a"), "old");

  OutputFiles outputs;
  outputs.write(box.path("a"), std::string(200'000, 'x'));
  outputs.open(box.path("b")) << 42;
  outputs.commit();
  EXPECT_EQ(box.read("a"), std::string(200'000, 'x'));
  EXPECT_EQ(box.read("b"), "42");
}

TEST(OutputFiles, AStreamThrowsAsSoonAsAWriteFails) {
  OutputFiles outputs;
  EXPECT_THROW(outputs.open("/dev/full") << std::string(200'000, 'x'), InputError);
}

TEST(OutputFiles, LinksAndPermissionsAreKept) {
  namespace fs = std::filesystem;
  const Sandbox box;
  box.write("real", "old");
  fs::permissions(box.path("real"), fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("real", box.path("link"));
  fs::create_symlink("absent", box.path("dangling"));
  write_output(box.path("link"), "new");
  write_output(box.path("dangling"), "made");
  EXPECT_TRUE(fs::is_symlink(box.path("link")));
  EXPECT_EQ(box.read("real"), "new");
  EXPECT_EQ(box.read("absent"), "made");
  EXPECT_EQ(fs::status(box.path("real")).permissions(),
            fs::perms::owner_read | fs::perms::owner_write);
}

TEST(OutputFiles, AnyNameForADescriptorAddsToTheLogBehindIt) {
  const Sandbox box;
  const std::string expected = "first\n" + box.vigil({"generate"}).out + "last\n";
  ASSERT_EQ(box.shell("ln -s /dev/stdout link; ln -s link chain; ln -s /dev/fd fds").exit_code, 0);
  for (const std::string name :
       {"link", "chain", "fds/1", "/dev/./stdout", "/proc/thread-self/fd/1", "/proc/$$/fd/1"}) {
    const Outcome outcome =
        box.shell("echo first >log; sh -c 'vigil generate -o " + name + "; echo last' >>log");
    EXPECT_EQ(box.read("log"), expected) << name << outcome.err;
  }
}

TEST(OutputFiles, RefusesPlacesThatCannotBeWritten) {
  const Sandbox box;
  box.write("file", "");
  EXPECT_THAT([&] { write_output(box.path("no/file"), ""); },
              ThrowsMessage<InputError>(HasSubstr("make its folder")));
  EXPECT_THAT([&] { write_output(box.path(), ""); },
              ThrowsMessage<InputError>(HasSubstr("not a folder")));
  EXPECT_THROW(make_output_folder(box.path("file")), InputError);
  OutputFiles outputs;
  outputs.open(box.path("twice"));
  EXPECT_THROW(outputs.open(box.path("./twice")), InputError);
}

TEST(OutputFiles, ASignalRemovesTheTemporariesAndKeepsTheEarlierFile) {
  for (const int number : {SIGINT, SIGTERM}) {
    const Sandbox box;
    box.write("a", "old");
    const auto interrupted = [&] {
      std::signal(number, SIG_DFL);  // A shell starts background jobs with SIGINT ignored.
      guard_outputs_from_signals();
      OutputFiles outputs;
      outputs.write(box.path("a"), std::string(200'000, 'x'));
      std::raise(number);
    };
    EXPECT_EXIT(interrupted(), testing::KilledBySignal(number), "interrupted");
    EXPECT_THAT(files_left_in(box), ElementsAre("a"));
    EXPECT_EQ(box.read("a"), "old");
  }
}

}  // namespace
}  // namespace vigil
