#include <filesystem>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "scenarios/base/errors.hpp"
#include "scenarios/text/strings.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/study_changes.hpp"
#include "tools/workflows/sweep/slurm.hpp"
#include "tools/workflows/sweep/sweep.hpp"
#include "viz/sweep/sweep_data.hpp"
#include "viz/sweep/sweep_page.hpp"

namespace vigil {
namespace {

struct SweepArguments {
  std::string study_file;
  StudyChanges changes;
  std::optional<std::string> output;
  bool json = false;
  std::optional<std::int64_t> jobs;
  std::optional<std::string> shard;
  bool restart = false;
  std::optional<std::int64_t> slurm;
  std::vector<std::string> sbatch;
  std::vector<std::string> shard_paths;

  /// The study, then `more`, then what both commands take.
  std::vector<Option> options(std::vector<Option> more) {
    more.insert(more.begin(), {"study", "FILE", "The study, in YAML", &study_file});
    more.push_back(
        {"-o,--output", "DIR", "Where the results go (default: STUDY-results, here)", &output});
    for (Option& option : changes.options()) more.push_back(std::move(option));
    more.push_back(json_option(json));
    return more;
  }
  [[nodiscard]] std::filesystem::path folder() const {
    const std::string stem = std::filesystem::path{study_file}.stem().string();
    return output.value_or((stem == "-" ? "sweep" : stem) + "-results");
  }
  [[nodiscard]] Study study() const { return changes.load(study_file); }
};

SweepTotals write_sweep_results(const SweepArguments& arguments, const Study& study,
                                const std::vector<std::filesystem::path>& shards) {
  OutputFiles outputs{{arguments.study_file}};
  SweepTotals totals = merge_shards(study, shards, arguments.folder(), outputs);
  outputs.commit(Durability::on_disk);  // The shards may be deleted now.
  return totals;
}

Exit print_sweep_results(const SweepArguments& arguments, const Study& study,
                         const SweepTotals& totals) {
  if (arguments.json) {
    write_stdout(summary_json(study, totals));
  } else {
    print_summary(sweep_summary(study, totals));
  }
  print_note(fmt::format("Wrote the rows, the summary and the plots; open {}",
                         (arguments.folder() / "report.html").string()));
  return totals.contradictions.count > 0 ? Exit::contradiction : Exit::yes;
}

Exit print_sweep_status(const SweepArguments& arguments, const Json& json, std::string words) {
  if (arguments.json) {
    print_json(json);
  } else {
    print_summary({{std::move(words)}});
  }
  return Exit::yes;
}

Exit submit_sweep(const SweepArguments& arguments, std::int64_t shards) {
  if (arguments.shard) throw InputError("--slurm submits every shard itself; leave out --shard");
  if (shards < 1 || shards > max_shards) {
    throw InputError(fmt::format("--slurm: give the number of shards, from 1 to {}", max_shards));
  }
  const SbatchOptions options =
      sort_sbatch_options(arguments.sbatch, shards, thread_count(arguments.jobs));
  for (const std::string& note : options.notes) print_note(note);
  const SlurmJobs jobs =
      submit_to_slurm(arguments.study(), arguments.folder(), {shards, options, arguments.restart});
  const std::string cluster = jobs.cluster.empty() ? "" : " on cluster " + jobs.cluster;
  const std::string array = jobs.array ? fmt::format("Job {} runs {} of the {} shards.",
                                                     *jobs.array, jobs.shards.size(), shards)
                                       : "Every shard is finished.";
  return print_sweep_status(
      arguments,
      {{"format", file_format},
       {"shards", shards},
       {"submitted", jobs.shards},
       {"array_job", jobs.array ? Json(*jobs.array) : Json{}},
       {"merge_job", jobs.merge},
       {"cluster", jobs.cluster.empty() ? Json{} : Json(jobs.cluster)}},
      fmt::format("{} Job {} merges them{}, and logs to {}.", array, jobs.merge, cluster,
                  (arguments.folder() / "slurm" / "merge.log").string()));
}

Exit run_sweep_command(const SweepArguments& arguments) {
  if (arguments.slurm) return submit_sweep(arguments, *arguments.slurm);
  if (!arguments.sbatch.empty()) throw InputError("--sbatch has no effect without --slurm N");
  const std::optional<Shard> shard = arguments.shard ? parse_shard(*arguments.shard) : Shard{};
  if (!shard) {
    throw InputError(fmt::format("--shard: give K/N with 1 <= K <= N <= {}, such as 2/8, not {}",
                                 max_shards, in_quotes(arguments.shard.value())));
  }
  const unsigned threads = thread_count(arguments.jobs);
  const Study study = arguments.study();
  make_output_folder(arguments.folder());
  ShardWriter file(study, *shard, arguments.folder(), arguments.restart);
  if (file.rows() > 0) {
    print_note(fmt::format("Resuming after {} of {} rows", file.rows(), shard->size(study)));
  }
  complete_shard(study, file, threads, ProgressBar{"Sweeping"}.callback());

  if (arguments.shard) {
    return print_sweep_status(
        arguments,
        {{"format", file_format},
         {"shard", shard->number},
         {"shards", shard->count},
         {"rows", file.rows()}},
        fmt::format("Shard {} is finished, with {} rows in {}. `vigil merge` joins the shards.",
                    shard->name(), file.rows(), file.path().string()));
  }
  const SweepTotals totals = write_sweep_results(arguments, study, {file.path()});
  std::error_code harmless;
  std::filesystem::remove(file.path(), harmless);
  return print_sweep_results(arguments, study, totals);
}

struct SweepCommand {
  SweepArguments arguments;

  std::vector<Option> options() {
    return arguments.options(
        {jobs_option(arguments.jobs),
         {"--shard", "K/N", "Run only part K of N, for `vigil merge` to join", &arguments.shard},
         {"--restart", "", "Discard the rows of an earlier run", &arguments.restart},
         {"--slurm", "N",
          "Submit N shards to Slurm, with --jobs cores each (default 1), and a merge after them",
          &arguments.slurm},
         {"--sbatch", "OPTION", "Pass an option to sbatch; repeatable", &arguments.sbatch}});
  }
  [[nodiscard]] Exit run() const { return run_sweep_command(arguments); }
};

struct MergeCommand {
  SweepArguments arguments;

  std::vector<Option> options() {
    return arguments.options({{"shards", "PATH", "The shards' files, or folders that hold them",
                               &arguments.shard_paths}});
  }
  [[nodiscard]] Exit run() const {
    const Study study = arguments.study();
    const std::vector<std::filesystem::path> shards =
        shard_files_in({arguments.shard_paths.begin(), arguments.shard_paths.end()});
    return print_sweep_results(arguments, study, write_sweep_results(arguments, study, shards));
  }
};

}  // namespace

Command sweep_command() {
  return command_of<SweepCommand>(
      "sweep", "Plan a study's random task sets by each of its methods; run it again to resume",
      {"vigil sweep scenarios/studies/ranking.yaml -o results",
       "vigil sweep study.yaml -o results --set sets=100000 --shard 2/8",
       "vigil sweep study.yaml -o results --slurm 100 --sbatch=--time=1:00:00"});
}

Command merge_command() {
  return command_of<MergeCommand>(
      "merge", "Join the shards of a sweep into the results of an unsharded run",
      {"vigil merge study.yaml results -o results", "vigil merge study.yaml host1 host2 -o all"});
}

}  // namespace vigil
