#pragma once

#include <optional>
#include <vector>

#include "scenarios/model/plan.hpp"
#include "tools/workflows/validate/blockers.hpp"
#include "tools/workflows/validate/goal.hpp"
#include "tools/workflows/validate/variations.hpp"

namespace vigil {

/// A guess at the worst case of one task, in the shape that the analysis's arguments suggest.
struct CriticalInstant {
  Instant at;     ///< The task is released, and with it the checks that can delay it.
  Duration lead;  ///< The lower checks come this much earlier, to use budget or begin a section.
  Duration burst_delay;  ///< The tasks above the server come this much later, at a replenishment.
  bool second_job = false;  ///< The task's job before this one has just missed the attack.
  std::optional<Instant> escalation;
  Duration
      head_start;  ///< All other tasks come this much earlier, to go first by release or deadline.
  BlockingJobs blockers;  ///< They begin their sections just before the real-time tasks come.

  bool operator==(const CriticalInstant&) const = default;
};

class CriticalInstants {
 public:
  CriticalInstants(Plan plan, const Variations& variations);

  /// The likeliest first. `response` is the task's response bound, if it has one.
  [[nodiscard]] std::vector<CriticalInstant> list(const Goal& goal,
                                                  std::optional<Duration> response) const;
  /// The run, with no horizon yet.
  [[nodiscard]] Scenario build(TaskId focus, const CriticalInstant& instant) const;

 private:
  [[nodiscard]] std::vector<Duration> leads(TaskId focus) const;
  [[nodiscard]] std::vector<CriticalInstant> anchors(const Goal& goal, Duration lead) const;
  [[nodiscard]] std::vector<CriticalInstant> unblocked(const Goal& goal,
                                                       std::optional<Duration> response) const;
  [[nodiscard]] CriticalInstant preceded(TaskId focus, CriticalInstant instant, Duration head_start,
                                         const BlockingJobs& blockers) const;

  Plan plan_;
  const Variations& variations_;
  std::vector<std::size_t> place_;  ///< By TaskId, within its kind.
  Instant earliest_;                ///< By when every task can have had its full jitter.
};

}  // namespace vigil
