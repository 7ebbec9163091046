#include "tools/workflows/sweep/slurm.hpp"

#include <array>
#include <charconv>
#include <cstdio>
#include <string_view>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/wait.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/text/strings.hpp"
#include "tools/workflows/output/output_file.hpp"
#include "tools/workflows/sweep/shard_file.hpp"
#include "viz/escaping/shell_word.hpp"
#include "viz/sweep/sweep_page.hpp"

namespace vigil {
namespace {

/// Slurm reads the whole path of a log as a pattern, the job's directory included. `%` can be
/// escaped there, but a backslash turns all patterns off.
std::string log_option(const std::filesystem::path& folder) {
  std::string option = "--output=";
  for (const char c : std::filesystem::absolute(folder).string()) {
    if (c == '\\') {
      throw InputError(fmt::format(
          "{}: Slurm cannot log to a path with a backslash; give another folder with -o",
          folder.string()));
    }
    option.append(c == '%' ? 2 : 1, c);
  }
  return option;
}

struct QueuedJob {
  std::int64_t number = 0;
  std::string cluster;
  bool failed = false;  ///< sbatch waited for it, and it ended badly.
};

/// Reads "number" or "number;cluster". A site's filter may print other lines around that one.
std::optional<QueuedJob> parse_queued_job(std::string_view line) {
  const std::string_view digits = line.substr(0, line.find(';'));
  const char* end = digits.data() + digits.size();
  QueuedJob job;
  if (std::from_chars(digits.data(), end, job.number).ptr != end || job.number <= 0) {
    return std::nullopt;
  }
  if (digits.size() < line.size()) job.cluster = line.substr(digits.size() + 1);
  return job;
}

/// Runs `sbatch` in `folder`, which becomes the job's directory. The last argument is the script.
QueuedJob run_sbatch(const std::filesystem::path& folder, const std::vector<std::string>& options,
                     const std::vector<std::string>& arguments) {
  // The variable would make an array of the merge.
  std::string command =
      fmt::format("unset SBATCH_ARRAY_INX; cd {} && exec sbatch --parsable --job-name=vigil",
                  shell_word(std::filesystem::absolute(folder).string()));
  for (const std::string& word : options) command += ' ' + shell_word(word);
  for (const std::string& word : arguments) command += ' ' + shell_word(word);

  std::FILE* pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) throw InputError("cannot start sbatch");
  QueuedJob job;
  for (std::array<char, 4096> line{}; std::fgets(line.data(), line.size(), pipe) != nullptr;) {
    job = parse_queued_job(trimmed(line.data())).value_or(job);
  }
  const int status = pclose(pipe);
  job.failed = status != 0;
  if (job.number > 0) return job;
  if (WIFEXITED(status) && WEXITSTATUS(status) == 127) {
    throw InputError("--slurm: sbatch is not on the PATH; submit from a host that has Slurm");
  }
  const std::string script = (folder / arguments.back()).string();
  if (job.failed) {
    throw InputError(
        fmt::format("--slurm: sbatch did not accept {}; options that it needs, such "
                    "as a partition, go in --sbatch",
                    script));
  }
  throw InputError(
      fmt::format("--slurm: sbatch took {} but gave no job number; see with `squeue` whether it is "
                  "queued before you submit it again",
                  script));
}

/// "1-3,7" for 1, 2, 3 and 7.
std::string index_ranges(const std::vector<std::int64_t>& indices) {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < indices.size(); first = ++last) {
    while (last + 1 < indices.size() && indices[last + 1] == indices[last] + 1) ++last;
    ranges.push_back(first == last ? std::to_string(indices[first])
                                   : fmt::format("{}-{}", indices[first], indices[last]));
  }
  return fmt::format("{}", fmt::join(ranges, ","));
}

/// The jobs read a copy of the study, so that editing it cannot change what is queued.
void write_job_files(const Study& study, const std::filesystem::path& jobs, std::int64_t shards) {
  const std::string start = fmt::format(
      "#!/bin/sh\nexec {}", shell_word(std::filesystem::read_symlink("/proc/self/exe").string()));
  std::string merge = fmt::format("{} merge {} -o ..", start, study_arguments(study));
  for (std::int64_t number = 1; number <= shards; ++number) {
    merge += " \\\n  ../" + Shard{number, shards}.file_name();
  }
  OutputFiles files;
  files.write(jobs / "study.yaml", study.text);
  files.write(jobs / "shard.sh",
              fmt::format("{} sweep {} -o .. --shard \"$SLURM_ARRAY_TASK_ID/{}\" \\\n"
                          "  --jobs \"${{SLURM_CPUS_PER_TASK:-1}}\"\n",
                          start, study_arguments(study), shards));
  files.write(jobs / "merge.sh", merge + '\n');
  files.commit();
}

}  // namespace

SlurmJobs submit_to_slurm(const Study& study, const std::filesystem::path& folder,
                          const SlurmRequest& request) {
  const std::filesystem::path jobs = folder / "slurm";
  const std::string logs = log_option(jobs);
  make_output_folder(jobs);
  SlurmJobs submitted;
  for (std::int64_t number = 1; number <= request.shards; ++number) {
    const Shard shard{number, request.shards};
    const ShardWriter file(study, shard, folder, request.restart);
    if (file.rows() < shard.size(study)) submitted.shards.push_back(number);
  }
  write_job_files(study, jobs, request.shards);

  const SbatchOptions& options = request.options;
  std::vector<std::string> merge;
  if (!submitted.shards.empty()) {
    const std::string limit = options.at_once ? fmt::format("%{}", *options.at_once) : "";
    const QueuedJob array = run_sbatch(jobs, options.for_shards,
                                       {"--array=" + index_ranges(submitted.shards) + limit,
                                        fmt::format("--cpus-per-task={}", options.cores),
                                        logs + "/shard-%a.log", "--open-mode=append", "shard.sh"});
    submitted.array = array.number;
    // After a failed shard the merge runs too, and says which it was, rather than wait for ever.
    merge.push_back(fmt::format("--dependency=afterany:{}", array.number));
    // A job's number means nothing on another cluster. Of two such options, sbatch takes the last.
    if (!array.cluster.empty()) merge.push_back("--clusters=" + array.cluster);
  }
  merge.insert(merge.end(), {logs + "/merge.log", "merge.sh"});
  QueuedJob merging;
  try {
    merging = run_sbatch(jobs, options.for_merge, merge);
  } catch (const InputError& error) {
    if (!submitted.array) throw;
    throw InputError(fmt::format("{}. The shards are queued as job {}; run `vigil merge` after it",
                                 error.what(), *submitted.array));
  }
  if (merging.failed) {
    throw InputError(fmt::format("--slurm: the merge was queued as job {}, and failed; see {}",
                                 merging.number, (jobs / "merge.log").string()));
  }
  submitted.merge = merging.number;
  submitted.cluster = merging.cluster;
  return submitted;
}

}  // namespace vigil
