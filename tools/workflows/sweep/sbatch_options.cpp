#include "tools/workflows/sweep/sbatch_options.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string_view>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

enum class SbatchRole { other, array, cores, quiet, wait, log, folder, no_job };

struct KnownSbatchOption {
  std::string_view name;
  std::string_view shortest;  ///< sbatch takes any start of a name that no other shares.
  char letter;
  SbatchRole role;
};

constexpr std::array<KnownSbatchOption, 9> known_sbatch_options{{
    {"--array", "--ar", 'a', SbatchRole::array},
    {"--cpus-per-task", "--cpus-per-t", 'c', SbatchRole::cores},
    {"--quiet", "--qu", 'Q', SbatchRole::quiet},
    {"--wait", "--wait", 'W', SbatchRole::wait},
    {"--output", "--ou", 'o', SbatchRole::log},
    {"--open-mode", "--op", '\0', SbatchRole::log},
    {"--chdir", "--chd", 'D', SbatchRole::folder},
    {"--wrap", "--wr", '\0', SbatchRole::no_job},
    {"--test-only", "--tes", '\0', SbatchRole::no_job},
}};

[[noreturn]] void refuse_sbatch_option(std::string_view word, std::string_view why) {
  throw InputError(fmt::format("--sbatch: {} {}", in_quotes(word), why));
}

/// A word for each option: "-Qc4" gives "-Q" and "-c4".
std::vector<std::string> unbundled(const std::vector<std::string>& words) {
  constexpr std::string_view letters_without_value = "HOQsvW";
  std::vector<std::string> options;
  for (std::string word : words) {
    if (!word.starts_with('-') || word == "-" || word == "--") {
      refuse_sbatch_option(word, "is not an option; write it as in --sbatch=--time=30");
    }
    while (word.size() > 2 && letters_without_value.find(word[1]) != std::string_view::npos) {
      options.push_back(word.substr(0, 2));
      word.erase(1, 1);
    }
    options.push_back(word);
  }
  return options;
}

SbatchRole sbatch_role(std::string_view word) {
  const std::string_view name = word.substr(0, word.find('='));
  for (const KnownSbatchOption& known : known_sbatch_options) {
    const bool named = name.starts_with(known.shortest) && known.name.starts_with(name);
    if (named || word[1] == known.letter) return known.role;
  }
  return SbatchRole::other;
}

std::string_view sbatch_value(std::string_view word) {
  if (!word.starts_with("--")) return trimmed(word.substr(2));
  return trimmed(word.substr(std::min(word.find('='), word.size() - 1) + 1));
}

std::int64_t sbatch_count(std::string_view digits, std::string_view word) {
  std::int64_t count = 0;
  const char* end = digits.data() + digits.size();
  if (std::from_chars(digits.data(), end, count).ptr != end || count < 1) {
    refuse_sbatch_option(word, "needs a whole number of at least 1");
  }
  return count;
}

/// The K of "1-N%K". The indices are Vigil's to choose, since it submits only unfinished shards.
std::optional<std::int64_t> array_limit(std::string_view word, std::int64_t shards) {
  const std::string_view value = sbatch_value(word);
  const std::string_view indices = value.substr(0, value.find('%'));
  if (value.empty() || (!indices.empty() && indices != fmt::format("1-{}", shards))) {
    refuse_sbatch_option(word, fmt::format("does not match --slurm {0}; to run two shards at a "
                                           "time, write --sbatch=--array=1-{0}%2",
                                           shards));
  }
  if (indices == value) return std::nullopt;
  return sbatch_count(value.substr(indices.size() + 1), word);
}

}  // namespace

SbatchOptions sort_sbatch_options(const std::vector<std::string>& words, std::int64_t shards,
                                  unsigned jobs) {
  SbatchOptions options{.cores = std::max(1U, jobs)};
  for (const std::string& word : unbundled(words)) {
    switch (sbatch_role(word)) {
      case SbatchRole::other:
        options.for_shards.push_back(word);
        options.for_merge.push_back(word);
        break;
      case SbatchRole::array:
        options.at_once = array_limit(word, shards);
        break;
      case SbatchRole::cores:
        options.cores = sbatch_count(sbatch_value(word), word);
        if (jobs != 0 && options.cores != jobs) {
          refuse_sbatch_option(word, fmt::format("contradicts --jobs {}; give only one", jobs));
        }
        break;
      case SbatchRole::quiet:  // It would hide the job's number, which the merge waits for.
        break;
      case SbatchRole::wait:  // The merge ends last.
        options.for_merge.push_back(word);
        break;
      case SbatchRole::log:
        options.notes.push_back(
            fmt::format("--sbatch: {} is left out; the logs go to slurm/ in the output folder",
                        in_quotes(word)));
        break;
      case SbatchRole::folder:
        refuse_sbatch_option(word, "would part the jobs from their files; choose a folder with -o");
      case SbatchRole::no_job:
        refuse_sbatch_option(word, "would keep the sweep's jobs from being queued; leave it out");
    }
  }
  return options;
}

}  // namespace vigil
