#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "scenarios/model/job_draws.hpp"
#include "sim/engines/instants.hpp"

namespace vigil::simgrid_engine {

struct QueuedJob {
  std::int64_t number = 0;
  Instant nominal = end_of_time;
  Instant release = end_of_time;
};

/// The jobs of one task. It holds only the oldest that is pending and the next to be released,
/// and works out those between again, so a backlog takes no memory.
class JobQueue {
 public:
  /// It has no jobs until `start`.
  JobQueue(const PlannedTask& task, std::uint64_t seed)
      : draws_(task, seed), listed_(task.releases ? &*task.releases : nullptr) {}

  /// `first` is the first nominal release, unless the task lists its releases.
  void start(Instant first) { oldest_ = next_ = job(0, first, Instant{}); }
  void stop() { next_.nominal = next_.release = end_of_time; }

  [[nodiscard]] bool has_pending() const { return oldest_.number < next_.number; }
  [[nodiscard]] const QueuedJob& oldest() const { return oldest_; }
  [[nodiscard]] const QueuedJob& next() const { return next_; }
  [[nodiscard]] Duration drawn_execution() const { return draws_.execution(oldest_.number); }

  void release_next() { next_ = successor(next_); }
  void remove_oldest() { oldest_ = successor(oldest_); }

 private:
  [[nodiscard]] QueuedJob job(std::int64_t number, Instant nominal, Instant not_before) const {
    if (listed_ != nullptr) {
      nominal = number < std::ssize(*listed_) ? (*listed_)[number] : end_of_time;
    }
    return {number, nominal, std::max(not_before, saturating_add(nominal, draws_.delay(number)))};
  }
  [[nodiscard]] QueuedJob successor(const QueuedJob& of) const {
    return job(of.number + 1, saturating_add(of.nominal, draws_.gap(of.number)), of.release);
  }

  JobDraws draws_;
  const std::vector<Instant>* listed_ = nullptr;
  QueuedJob oldest_;
  QueuedJob next_;
};

}  // namespace vigil::simgrid_engine
