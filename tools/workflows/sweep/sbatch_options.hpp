#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace vigil {

/// The user's options for sbatch, sorted by the job that each is meant for.
struct SbatchOptions {
  std::vector<std::string> for_shards;
  std::vector<std::string> for_merge;
  std::int64_t cores = 1;               ///< For each shard.
  std::optional<std::int64_t> at_once;  ///< The most shards that may run together.
  std::vector<std::string> notes;       ///< On options that are left out.
};

/// `jobs` is the value of `--jobs`, or 0. Throws InputError for an option that would break the
/// sweep, or that contradicts `shards` or `jobs`.
SbatchOptions sort_sbatch_options(const std::vector<std::string>& words, std::int64_t shards,
                                  unsigned jobs);

}  // namespace vigil
