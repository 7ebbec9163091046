#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "scenarios/text/strings.hpp"
#include "tests/support/program.hpp"

namespace vigil {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// The stand-in records its arguments and runs nothing. It answers as sbatch does.
struct Sbatch : testing::Test {
  Sbatch() {
    box.write("s.yaml", "sets: 6\nmethods: [joint]\n");
    box.write("submitted", "");
    box.write("sbatch", R"sh(#!/bin/sh
record=$(dirname "$0")/submitted
printf '%s\n' "$*${SBATCH_ARRAY_INX:+ --array=$SBATCH_ARRAY_INX}" >>"$record"
answer=$((40 + $(wc -l <"$record"))) cluster= status=0
for word; do case $word in
  --quiet | -Q*) answer= ;;
  --clusters=*) cluster=";${word##*[=,]}" ;;
  --wait) status=1 ;;
esac; done
[ -n "$SILENT" ] || printf '%s\n' "$answer$cluster" '7 jobs are left in your quota'
exit $status
)sh");
  }

  [[nodiscard]] Outcome submit(const std::string& options,
                               const std::string& variables = "") const {
    return box.shell("chmod +x sbatch; : >submitted; PATH=$PWD:$PATH " + variables +
                     " vigil sweep s.yaml --slurm 3 " + options);
  }
  [[nodiscard]] std::vector<std::string> submitted() const {
    return split_trimmed(box.read("submitted"), "\n");
  }

  Sandbox box;
};

TEST_F(Sbatch, TheArraysLimitAndTheCoresGoToTheShardsAlone) {
  for (const char* options :
       {"--sbatch=--array=1-3%2 --sbatch=--cpus-per-task=4", "--sbatch=-a%2 --sbatch=-Qc4 --jobs 4",
        "--sbatch=--arr=1-3%2 --sbatch='-c 4'"}) {
    EXPECT_EQ(submit(options, "SBATCH_ARRAY_INX=1-9").exit_code, 0) << options;
    EXPECT_THAT(submitted(),
                ElementsAre(HasSubstr("=vigil --array=1-3%2 --cpus-per-task=4 --output"),
                            AllOf(HasSubstr("=vigil --dependency=afterany:41 --output"),
                                  Not(HasSubstr("--array")))));
  }
}

TEST_F(Sbatch, TheLimitHoldsForTheShardsThatAreLeft) {
  ASSERT_EQ(box.shell("vigil sweep s.yaml --shard 2/3").exit_code, 0);
  EXPECT_EQ(submit("--sbatch=--array=1-3%1").exit_code, 0);
  EXPECT_THAT(submitted().at(0), HasSubstr("--array=1,3%1 "));
}

TEST_F(Sbatch, QuietDoesNotHideTheJobs) {
  const Outcome outcome = submit("--sbatch=--quiet --sbatch=--qos=low");
  EXPECT_EQ(outcome.exit_code, 0) << outcome.err;
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("Job 41 runs"), HasSubstr("Job 42 merges")));
  EXPECT_THAT(submitted(), ElementsAre(HasSubstr("--qos=low"), HasSubstr("--qos=low")));
}

TEST_F(Sbatch, TheMergeFollowsTheArrayToItsCluster) {
  const Outcome outcome = submit("--sbatch=--clusters=east,west --json");
  EXPECT_EQ(nlohmann::json::parse(outcome.out).at("cluster"), "west");
  EXPECT_THAT(submitted().at(1), HasSubstr("afterany:41 --clusters=west --output"));
}

TEST_F(Sbatch, AJobThatWasTakenIsNotReportedAsRefused) {
  const Outcome waited = submit("--sbatch=--wait");
  EXPECT_EQ(waited.exit_code, 2);
  EXPECT_THAT(waited.err, HasSubstr("queued as job 42, and failed; see s-results/slurm/merge.log"));
  EXPECT_THAT(submitted(), ElementsAre(Not(HasSubstr("--wait")), HasSubstr("--wait")));
  const Outcome silent = submit("", "SILENT=1");
  EXPECT_EQ(silent.exit_code, 2);
  EXPECT_THAT(silent.err, HasSubstr("gave no job number"));
}

TEST_F(Sbatch, AnotherLogIsLeftOutWithANote) {
  EXPECT_THAT(submit("--sbatch=-omine").err, HasSubstr("'-omine' is left out"));
  EXPECT_THAT(submitted(), ElementsAre(Not(HasSubstr("-omine")), Not(HasSubstr("-omine"))));
}

TEST_F(Sbatch, OptionsThatWouldBreakTheSweepAreRefusedBeforeAnyJob) {
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"--array=0-2", "does not match --slurm 3"},
      {"--array", "does not match --slurm 3"},
      {"--array=1-3%0", "needs a whole number"},
      {"--cpus-per-task", "needs a whole number"},
      {"-c4 --jobs 2", "contradicts --jobs 2"},
      {"--chdir=elsewhere", "choose a folder with -o"},
      {"--test-only", "leave it out"},
      {"time=30", "is not an option"}};
  for (const auto& [option, reason] : refusals) {
    const Outcome outcome = submit("--sbatch=" + option);
    EXPECT_EQ(outcome.exit_code, 2) << option;
    EXPECT_THAT(outcome.err, HasSubstr(reason));
    EXPECT_THAT(submitted(), testing::IsEmpty());
  }
}

}  // namespace
}  // namespace vigil
