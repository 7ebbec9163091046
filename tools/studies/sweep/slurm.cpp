#include "tools/studies/sweep/slurm.hpp"

#include <array>
#include <charconv>
#include <cstdio>
#include <string_view>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/wait.h>

#include "scenarios/errors.hpp"
#include "tools/studies/output_file.hpp"
#include "tools/studies/sweep/shard_file.hpp"
#include "tools/studies/sweep/sweep_page.hpp"
#include "viz/shell_word.hpp"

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

/// Runs `sbatch` in `folder`, which becomes the job's directory, and returns the job's number.
std::int64_t run_sbatch(const std::filesystem::path& folder, const SlurmRequest& request,
                        const std::vector<std::string>& arguments) {
  std::string command = fmt::format("cd {} && exec sbatch --parsable --job-name=vigil",
                                    shell_word(std::filesystem::absolute(folder).string()));
  for (const std::string& word : request.sbatch_options) command += ' ' + shell_word(word);
  for (const std::string& word : arguments) command += ' ' + shell_word(word);

  std::FILE* pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) throw InputError("cannot start sbatch");
  // A site's filter may print lines of its own before "number" or "number;cluster".
  std::int64_t job = 0;
  for (std::array<char, 4096> line{}; std::fgets(line.data(), line.size(), pipe) != nullptr;) {
    std::from_chars(line.data(), line.data() + line.size(), job);
  }
  const int status = pclose(pipe);
  if (WIFEXITED(status) && WEXITSTATUS(status) == 127) {
    throw InputError("--slurm: sbatch is not on the PATH; submit from a host that has Slurm");
  }
  if (status != 0 || job <= 0) {
    throw InputError(
        fmt::format("--slurm: sbatch did not accept {}; options that it needs, such "
                    "as a partition, go in --sbatch",
                    (folder / arguments.back()).string()));
  }
  return job;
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

  std::vector<std::string> merge{logs + "/merge.log", "merge.sh"};
  if (!submitted.shards.empty()) {
    submitted.array = run_sbatch(jobs, request,
                                 {"--array=" + index_ranges(submitted.shards),
                                  fmt::format("--cpus-per-task={}", request.cores),
                                  logs + "/shard-%a.log", "--open-mode=append", "shard.sh"});
    // After a failed shard the merge runs too, and says which it was, rather than wait for ever.
    merge.insert(merge.begin(), fmt::format("--dependency=afterany:{}", *submitted.array));
  }
  try {
    submitted.merge = run_sbatch(jobs, request, merge);
  } catch (const InputError& error) {
    if (!submitted.array) throw;
    throw InputError(fmt::format("{}. The shards are queued as job {}; run `vigil merge` after it",
                                 error.what(), *submitted.array));
  }
  return submitted;
}

}  // namespace vigil
