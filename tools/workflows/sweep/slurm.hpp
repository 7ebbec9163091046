#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/generator/study.hpp"
#include "tools/workflows/sweep/sbatch_options.hpp"

namespace vigil {

struct SlurmRequest {
  std::int64_t shards = 1;
  SbatchOptions options;
  bool restart = false;
};

struct SlurmJobs {
  std::vector<std::int64_t> shards;   ///< Those that were submitted, being unfinished.
  std::optional<std::int64_t> array;  ///< Absent if all were finished.
  std::int64_t merge = 0;
  std::string cluster;  ///< Of both jobs. Empty unless sbatch names one.
};

/// Submits a job array with a task for each unfinished shard, and a merge that waits for it. The
/// nodes must see `folder` and this program at the same paths. The scripts, their logs and a copy
/// of the study go into `folder`/slurm. Throws InputError.
SlurmJobs submit_to_slurm(const Study& study, const std::filesystem::path& folder,
                          const SlurmRequest& request);

}  // namespace vigil
