#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "scenarios/base/random.hpp"
#include "scenarios/model/plan.hpp"

namespace vigil {

/// The variation of one task's jobs. A draw depends on the seed, the task's name and the job's
/// number alone: other tasks do not disturb it, and a queue of late jobs needs no memory.
class JobDraws {
 public:
  /// `task` must outlive this.
  JobDraws(const PlannedTask& task, std::uint64_t seed)
      : JobDraws(task, Random{seed}.split(task.name)) {}

  /// From the nominal release of `job` to that of the next, unless the task lists its `releases`.
  [[nodiscard]] Duration gap(std::int64_t job) const { return gaps_.at(job); }
  [[nodiscard]] Duration delay(std::int64_t job) const { return delays_.at(job); }
  [[nodiscard]] Duration execution(std::int64_t job) const { return executions_.at(job); }

 private:
  struct Series {
    Duration low;
    Duration high;
    const std::vector<Duration>* pinned;
    Random stream;

    [[nodiscard]] Duration at(std::int64_t job) const {
      const auto index = static_cast<std::size_t>(job);
      if (!pinned->empty()) return (*pinned)[std::min(index, pinned->size() - 1)];
      return low == high ? low : stream.split(index).between(low, high);
    }
  };

  JobDraws(const PlannedTask& task, Random stream)
      : gaps_{task.period, task.max_interarrival.value_or(task.period), &task.pinned.gaps,
              stream.split("gap")},
        delays_{Duration{}, task.jitter, &task.pinned.delays, stream.split("delay")},
        executions_{task.bcet, task.wcet, &task.pinned.executions, stream.split("execution")} {}

  Series gaps_;
  Series delays_;
  Series executions_;
};

}  // namespace vigil
