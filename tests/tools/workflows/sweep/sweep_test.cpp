#include <algorithm>
#include <filesystem>
#include <map>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "scenarios/generator/study_file.hpp"
#include "scenarios/text/strings.hpp"
#include "tests/support/program.hpp"
#include "tools/workflows/sweep/shard_file.hpp"

namespace vigil {
namespace {

using testing::HasSubstr;

struct Sweep : testing::Test {
  Sweep() { box.write("s.yaml", study); }

  /// Everything in a folder but the shards.
  [[nodiscard]] std::map<std::string, std::string> results(const std::string& folder) const {
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::directory_iterator{box.path(folder)}) {
      const std::string name = entry.path().filename().string();
      if (entry.is_directory() || named_like_a_shard(name)) continue;
      files[name] = box.read((std::filesystem::path{folder} / name).string());
    }
    return files;
  }
  [[nodiscard]] std::map<std::string, std::string> unsharded() const {
    succeed("vigil sweep s.yaml -o whole --jobs 1");
    return results("whole");
  }
  void succeed(const std::string& script) const {
    const Outcome outcome = box.shell("set -e\n" + script);
    ASSERT_EQ(outcome.exit_code, 0) << script << '\n' << outcome.err;
  }
  void refuse(const std::string& script, const std::string& reason) const {
    const Outcome outcome = box.shell(script);
    EXPECT_EQ(outcome.exit_code, 2) << script;
    EXPECT_THAT(outcome.err, HasSubstr(reason)) << script;
  }
  /// Records its arguments, and runs the job at once, but for the array task in $LOST.
  void install_stand_in_sbatch() const {
    box.write("sbatch", R"(#!/bin/sh
printf '%s\n' "$*" >>"$(dirname "$0")/submitted"
tasks=0
for word; do case $word in --array=*) tasks=$(echo "${word#*=}" | tr , ' ') ;; esac; done
for range in $tasks; do for task in $(seq "${range%-*}" "${range#*-}"); do
  [ "$task" = "$LOST" ] || SLURM_ARRAY_TASK_ID=$task sh "$word" >>log 2>&1
done; done
echo '41;cluster'
)");
    succeed("chmod +x sbatch");
  }

  const std::string study = R"(name: Small </title>
sets: 5
grid: {realtime_load: [0.2..0.3, 0.8..0.9]}
methods: [joint, {name: '=1+1,"b"', method: paper, start_factor: 2, iterations: 1}]
baseline: joint
simulate: true
horizon: 20s
)";
  Sandbox box;
};

TEST_F(Sweep, WritesTheSameFilesOnAnyNumberOfThreads) {
  const auto whole = unsharded();
  EXPECT_THAT(whole,
              testing::ElementsAre(testing::Key("mean_latency.svg"), testing::Key("planned.svg"),
                                   testing::Key("report.html"), testing::Key("rows.csv"),
                                   testing::Key("summary.csv"), testing::Key("summary.json"),
                                   testing::Key("tightness.svg")));
  const Outcome threaded = box.vigil({"sweep", "s.yaml", "--jobs", "4", "--json"});
  EXPECT_EQ(results("s-results"), whole);
  EXPECT_EQ(threaded.out, whole.at("summary.json"));
  EXPECT_THAT(whole.at("rows.csv"), HasSubstr(R"(,"'=1+1,""b"".planned",)"));
  EXPECT_THAT(whole.at("report.html"), testing::Not(HasSubstr("Small </title>")));
}

TEST_F(Sweep, ARowComesBackAsItsScenarioAndTheSummaryFromTheRows) {
  const auto whole = unsharded();
  const std::vector<std::string> lines = split_trimmed(whole.at("rows.csv"), "\n");
  ASSERT_EQ(lines.size(), 11U);
  double sum = 0;
  for (int row = 1; row <= 5; ++row) {
    succeed("vigil generate --study s.yaml --method joint -o r.yaml --row " + std::to_string(row));
    const auto plan = nlohmann::json::parse(box.vigil({"optimize", "r.yaml", "--json"}).out);
    const double tightness = plan.at("tightness");
    EXPECT_NEAR(std::stod(split_trimmed(lines[row], ",").at(8)), tightness, 1e-4);
    sum += tightness;
  }
  const auto summary = nlohmann::json::parse(whole.at("summary.json"));
  EXPECT_NEAR(summary["points"][0]["methods"][0]["tightness"]["mean"], sum / 5, 1e-4);
}

TEST_F(Sweep, MergedShardsGiveTheBytesOfAnUnshardedRun) {
  const auto whole = unsharded();
  succeed(R"(for k in 3 1; do vigil sweep s.yaml -o a --shard $k/3; done
             vigil sweep s.yaml -o b --shard 2/3
             vigil merge s.yaml b/shard-2-of-3.rows a -o three
             for k in $(seq 11); do vigil sweep s.yaml -o many --shard $k/11; done
             vigil merge s.yaml many -o many)");
  EXPECT_EQ(results("three"), whole);
  EXPECT_EQ(results("many"), whole);
}

TEST_F(Sweep, ResumesWhereverItWasCutOffOrDamaged) {
  const auto whole = unsharded();
  succeed("vigil sweep s.yaml -o cut --shard 1/1");
  const std::string name = "cut/shard-1-of-1.rows";
  const std::string file = box.read(name);
  const std::size_t after_two = file.find('\n', file.find(" 2,0.2..0.3,")) + 1;
  std::string flipped = file;
  flipped[after_two + 30] ^= 1;
  const std::map<std::string, std::string> cases{
      {"", ""},
      {file.substr(0, 20), ""},
      {file.substr(0, after_two - 1), "Resuming after 1 of 10"},
      {file.substr(0, after_two), "Resuming after 2 of 10"},
      {file.substr(0, after_two + 25), "Resuming after 2 of 10"},
      {file.substr(0, after_two) + std::string(100'000, '\0'), "Resuming after 2 of 10"},
      {flipped, "Resuming after 2 of 10"},
      {file, "Resuming after 10 of 10"}};
  for (const auto& [left, note] : cases) {
    std::filesystem::remove(box.path("cut/rows.csv"));
    box.write(name, left);
    EXPECT_THAT(box.vigil({"sweep", "s.yaml", "-o", "cut"}).err, HasSubstr(note));
    EXPECT_EQ(results("cut"), whole);
    EXPECT_FALSE(std::filesystem::exists(box.path(name)));
  }
}

TEST_F(Sweep, KeepsTheRowsOfAnotherStudyUntilToldToRestart) {
  succeed("vigil sweep s.yaml -o out --shard 1/1; echo 'seed: 2' >>s.yaml");
  const std::string before = box.read("out/shard-1-of-1.rows");
  refuse("vigil sweep s.yaml -o out", "--restart");
  EXPECT_EQ(box.read("out/shard-1-of-1.rows"), before);
  succeed("vigil sweep s.yaml -o out --restart");
  EXPECT_EQ(results("out"), unsharded());
}

TEST_F(Sweep, TwoProcessesNeverWriteOneShard) {
  const ShardWriter writer(parse_study(study, "s.yaml"), {1, 2}, box.path(), false);
  refuse("vigil sweep s.yaml -o . --shard 1/2", "another process");
}

TEST_F(Sweep, MergeRefusesMissingRepeatedUnfinishedAndForeignShards) {
  succeed(R"(vigil sweep s.yaml -o one --shard 1/2; vigil sweep s.yaml -o two --shard 2/2
             vigil sweep s.yaml -o third --shard 2/3
             (cat s.yaml; echo 'seed: 2') >t.yaml; vigil sweep t.yaml -o foreign --shard 2/2
             head -n 3 two/* >short; head -c -5 two/* >torn; cat two/* two/* >long
             sed '1s/version: /version: 0./' two/* >old
             vigil merge s.yaml one two -o out)");
  const auto before = results("out");
  const std::string merge = "vigil merge s.yaml -o out one ";
  refuse(merge, "shard 2/2 is missing");
  refuse(merge + "two one", "shard 1/2 is repeated");
  refuse(merge + "short", "shard 2/2 is unfinished after 2 of its 5 rows");
  refuse(merge + "torn", "cut off or damaged after 4 of its 5 rows");
  refuse(merge + "long", "damaged");
  refuse(merge + "foreign", "another study");
  refuse(merge + "old", "another version");
  refuse(merge + "third", "one of 3 shards");
  refuse(merge + "s.yaml", "not a shard");
  refuse(merge + "out", "no shard-K-of-N.rows");
  EXPECT_EQ(results("out"), before);
}

TEST_F(Sweep, RefusesBadUsage) {
  for (const std::string shard : {"0/2", "3/2", "1", "1/2x", "1/1001"}) {
    refuse("vigil sweep s.yaml --shard " + shard, "--shard: give K/N");
  }
  refuse("vigil sweep s.yaml --sbatch=-x", "without --slurm");
  refuse("vigil generate --study s.yaml --row 11", "from 1 to 10");
  refuse("vigil generate --study s.yaml --row 1 -o s.yaml", "s.yaml");
  refuse("vigil generate --realtime-load 2", "--realtime-load: 2 is out of range");
  refuse("vigil generate --count 2", "-o DIR");
  EXPECT_EQ(box.read("s.yaml"), study);
}

TEST_F(Sweep, GeneratedSetsDependOnTheSeedAndTheirNumberAlone) {
  succeed("vigil generate --seed 7 --count 2 -o two; vigil generate --seed 7 --count 3 -o three");
  EXPECT_EQ(box.read("two/set-2.yaml"), box.read("three/set-2.yaml"));
  EXPECT_EQ(box.read("two/set-1.yaml"), box.vigil({"generate", "--seed", "7"}).out);
  const auto tasks = [](const std::string& yaml) { return yaml.substr(yaml.find("realtime_")); };
  EXPECT_NE(tasks(box.read("two/set-1.yaml")), tasks(box.read("two/set-2.yaml")));
  EXPECT_NE(tasks(box.read("two/set-1.yaml")), tasks(box.vigil({"generate"}).out));
}

TEST_F(Sweep, SlurmGetsAnArrayAndADependentMergeAndThenOnlyTheLostShard) {
  install_stand_in_sbatch();
  const std::string folder = "it's $(touch x) %a";
  box.write("folder", folder);
  const std::string submit =
      R"sh(PATH=$PWD:$PATH vigil sweep s.yaml -o "$(cat folder)" --slurm 4 --sbatch='--comment=a;b')sh";
  succeed("LOST=3 " + submit);
  EXPECT_THAT(box.read(folder + "/slurm/log"), HasSubstr("shard 3/4 is unfinished"));
  succeed(submit);
  EXPECT_EQ(results(folder), unsharded());
  EXPECT_FALSE(std::filesystem::exists(box.path("x")));
  EXPECT_THAT(box.read("submitted"), HasSubstr("x) %%a/slurm/shard-%a.log"));
  EXPECT_THAT(split_trimmed(box.read("submitted"), "\n"),
              testing::ElementsAre(HasSubstr("--comment=a;b --array=1-4 "),
                                   HasSubstr("--dependency=afterany:41 "), HasSubstr("--array=3 "),
                                   HasSubstr("--dependency=afterany:41 ")));
}

TEST_F(Sweep, ChangesOnTheCommandLineActAsEditsAndReachSlurmsJobs) {
  install_stand_in_sbatch();
  box.write("t.yaml", study + "seed: 9\ngenerator: {weight: 1..3}\n");
  succeed(R"(vigil sweep t.yaml -o edited
             PATH=$PWD:$PATH vigil sweep s.yaml -o set --slurm 2 --seed 9 \
               --set 'generator={weight: 1..3}')");
  EXPECT_EQ(box.read("set/rows.csv"), box.read("edited/rows.csv"));
  EXPECT_NE(box.read("set/rows.csv"), unsharded().at("rows.csv"));
  EXPECT_THAT(box.read("set/report.html"), HasSubstr("--set seed=9"));
  refuse("vigil merge s.yaml set", "another study");
}

TEST_F(Sweep, SaysSoWhenSlurmIsAbsentOrRefuses) {
  refuse("program=$(command -v vigil); PATH=$PWD $program sweep s.yaml --slurm 2",
         "not on the PATH");
  succeed("printf '#!/bin/sh\\nexit 1\\n' >sbatch; chmod +x sbatch");
  refuse("PATH=$PWD:$PATH vigil sweep s.yaml --slurm 2", "sbatch did not accept");
  refuse(R"(PATH=$PWD:$PATH vigil sweep s.yaml --slurm 2 -o 'a\b')", "backslash");
}

}  // namespace
}  // namespace vigil
