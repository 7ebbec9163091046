#include <gmock/gmock.h>

#include "tests/support/program.hpp"

namespace vigil {
namespace {

using testing::HasSubstr;

class ImportCommand : public testing::Test {
 protected:
  ImportCommand() { box.write("t.csv", table); }

  const Sandbox box;
  const std::string table = "name,wcet_ms,period_ms,owner\na,1,5,x\n";
  const std::string scenario =
      "format: 1\ntick: 1us\nrealtime_tasks:\n  - {name: a, wcet: 1ms, period: 5ms}\n"
      "simulation: {seed: 1}\n";
};

TEST_F(ImportCommand, PrintsTheScenarioAndItsNotesApart) {
  const Outcome outcome = box.shell("vigil import - < t.csv");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_EQ(outcome.out, scenario);
  EXPECT_THAT(outcome.err, HasSubstr("ignored the column 'owner'"));
}

TEST_F(ImportCommand, NeverOverwritesAnInputUnderAnyName) {
  box.write("s.yaml", "realtime_tasks: t.csv");
  for (const char* script : {"vigil import t.csv -o ./t.csv", "vigil import s.yaml -o t.csv",
                             "ln -s t.csv soft && vigil import t.csv -o soft",
                             "ln t.csv hard && vigil import t.csv -o hard",
                             "vigil import - -o t.csv < t.csv", "vigil import t.csv >> t.csv"}) {
    const Outcome outcome = box.shell(script);
    EXPECT_EQ(outcome.exit_code, 2) << script;
    EXPECT_THAT(outcome.err, HasSubstr("would overwrite the input"));
    EXPECT_EQ(box.read("t.csv"), table);
  }
}

TEST_F(ImportCommand, WritesToPipesAndRedirections) {
  EXPECT_EQ(box.shell("mkfifo pipe; cat pipe & vigil import t.csv -o pipe; wait").out, scenario);
  EXPECT_EQ(box.shell("echo first > log; vigil import t.csv -o /dev/stdout >> log; cat log").out,
            "first\n" + scenario);
}

TEST_F(ImportCommand, AFailedWriteIsExitTwoAndKeepsTheEarlierFile) {
  box.write("s.yaml", "old");
  const Outcome full =
      box.shell("(ulimit -f 0; vigil import t.csv -o s.yaml; echo exit $?) 2>&1 | cat");
  EXPECT_THAT(full.out, HasSubstr("s.yaml: cannot write it"));
  EXPECT_THAT(full.out, HasSubstr("exit 2"));
  EXPECT_EQ(box.read("s.yaml"), "old");

  EXPECT_EQ(box.shell("vigil import --help > /dev/full").exit_code, 2);

  const Outcome closed = box.shell("mkfifo p; exec 3<>p 4>p 3<&-; vigil import t.csv >&4");
  EXPECT_EQ(closed.exit_code, 2);
  EXPECT_THAT(closed.err, HasSubstr("Broken pipe"));
}

TEST_F(ImportCommand, AnEndlessInputMeetsTheSizeLimit) {
  const Outcome outcome = box.vigil({"import", "/dev/zero"});
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("4 MiB"));
}

TEST(InitCommand, WritesASchedulableScenarioButNotOverAnotherFile) {
  const Sandbox box;
  EXPECT_EQ(box.shell("vigil init -o s.yaml && vigil run s.yaml").exit_code, 0);
  EXPECT_THAT(box.shell("vigil init | sed 's/^# server/server/' | vigil import -").out,
              HasSubstr("sporadic"));
  box.write("s.yaml", "mine");
  EXPECT_EQ(box.vigil({"init", "-o", "s.yaml"}).exit_code, 2);
  EXPECT_EQ(box.read("s.yaml"), "mine");
}

}  // namespace
}  // namespace vigil
