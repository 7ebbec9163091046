#pragma once

#include <filesystem>
#include <vector>

#include "scenarios/base/progress.hpp"
#include "scenarios/generator/study.hpp"
#include "tools/workflows/output/output_file.hpp"
#include "tools/workflows/sweep/shard_file.hpp"
#include "tools/workflows/sweep/totals.hpp"

namespace vigil {

/// Computes the rows that the shard's file still lacks, on `jobs` threads (0: all cores).
void complete_shard(const Study& study, ShardWriter& file, unsigned jobs, const Progress& progress);

/// `paths`, with each folder replaced by the shards' files in it.
std::vector<std::filesystem::path> shard_files_in(const std::vector<std::filesystem::path>& paths);

/// Writes the rows, the summaries, the plots and the page into `folder`, uncommitted. A sweep in
/// one piece ends here too, as shard 1/1, which is why merged shards give the same bytes.
/// Throws InputError if a shard is missing, repeated, unfinished, damaged or foreign.
SweepTotals merge_shards(const Study& study, const std::vector<std::filesystem::path>& files,
                         const std::filesystem::path& folder, OutputFiles& outputs);

}  // namespace vigil
