#pragma once

#include <compare>
#include <memory>
#include <vector>

#include "analysis/numeric/effort.hpp"
#include "analysis/numeric/saturating.hpp"

namespace vigil {

// The request bound function rbf(t): the most work that can be released in a window of length t.
// docs/theory/response-time.md#the-request-bound-function

/// Jobs of `cost`, at least `period` apart, each of which may turn up as much as `jitter` late.
struct JobStream {
  Duration cost;
  Duration period;
  Duration jitter;
  Duration total = endless;  ///< All the work that the stream ever brings.
  /// For listed releases: entry k is the least time from a job to the k-th after it, from k = 0.
  /// `period` is then at most the least gap.
  std::shared_ptr<const std::vector<Duration>> min_distances;

  /// Carry-in: the same jobs as seen from any instant at all. If each is done within `response` of
  /// its nominal release, they run no more than jobs with a jitter of `response - cost` would.
  [[nodiscard]] JobStream carried_in(Duration response) const {
    return {cost, period, response == endless ? endless : std::max(response - cost, Duration{}),
            total, min_distances};
  }

  /// The least time from one nominal release to the `jobs`-th after it.
  [[nodiscard]] Wide min_distance(std::int64_t jobs) const {
    if (!min_distances) return Wide{jobs} * period.ticks();
    const std::int64_t known = std::ssize(*min_distances) - 1;
    return Wide{jobs / known} * min_distances->back().ticks() +
           (*min_distances)[jobs % known].ticks();
  }

  /// The most nominal releases in a closed interval of this length.
  [[nodiscard]] Wide jobs_within(Duration span) const;
  /// rbf(t) = ⌈(t + J) / T⌉ · C.
  [[nodiscard]] Duration request_bound(Duration window) const;
  /// The same for two windows that are this long together.
  [[nodiscard]] Duration request_bound_in_two_windows(Duration length) const;
  /// The most that can have run within a window, which is less by the unfinished part of a last
  /// job.
  [[nodiscard]] Duration max_execution(Duration window) const;

  bool operator==(const JobStream&) const = default;
};

/// The streams that can delay some piece of work.
class Workload {
 public:
  Workload() = default;
  explicit Workload(const JobStream& only) { add(only); }

  void add(const JobStream& stream);
  /// These streams less one that was added. Their load must not be above full.
  [[nodiscard]] Workload without(const JobStream& stream) const;
  friend Workload operator+(Workload a, const Workload& b) {
    for (const JobStream& stream : b.streams_) a.add(stream);
    return a;
  }

  [[nodiscard]] const std::vector<JobStream>& streams() const { return streams_; }
  [[nodiscard]] Duration request_bound(Duration window, Effort& effort) const;

  /// How long `work` takes below these streams from their critical instant: the least t with
  /// work + rbf(t) <= t (Joseph and Pandya, 1986). The search starts at `at_least`, and may
  /// return early with any time that is past `give_up`.
  [[nodiscard]] Duration time_to_serve(Duration work, Effort& effort, Duration at_least = {},
                                       Duration give_up = endless) const;

  /// The common multiple of the periods.
  [[nodiscard]] Duration cycle() const;

  /// Compares with 1, exactly, the long-run load of these streams times `stretch / of`, plus that
  /// of `others`.
  [[nodiscard]] std::strong_ordering load_versus_full(const Workload& others,
                                                      Duration stretch = 1_ticks,
                                                      Duration of = 1_ticks) const;

 private:
  std::vector<JobStream> streams_;
  /// The load in units of 2^-62, rounded down, and how many such units the rounding may have lost.
  Wide load_floor_ = 0;
  std::int64_t load_error_ = 0;
};

}  // namespace vigil
