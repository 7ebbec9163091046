#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "scenarios/model/plan.hpp"
#include "sim/detection/scans.hpp"
#include "sim/engines/run_request.hpp"

namespace vigil {

/// By TaskId: whether the task is one of the attack's detectors.
std::vector<bool> detectors_of(const Plan& plan, const PlannedAttack& attack);
/// Whether some attack of the plan can make this task overrun.
bool can_overrun(const Plan& plan, TaskId task);
/// The attack's index into `scan_positions`.
std::size_t position_index(const std::vector<Decimal>& positions, const PlannedAttack& attack);

/// The attacks of one run: their effects, and which job reports each. The engine says when a
/// security job looked, since on a processor of varying speed only the engine knows.
class Detector {
 public:
  /// `plan` must outlive this. `scans` may be null.
  Detector(const Plan& plan, const AttackTimes& times, ScanListener* scans);

  /// Adds an attack that had no time. No tick from `at` on may have been run.
  void place(std::size_t attack, Instant at);

  /// The execution time that an overrun forces on a real-time job with this release, after jitter.
  [[nodiscard]] std::optional<Duration> overrun(TaskId task, Instant released) const;

  /// The task's current job, of this execution time, looks next in the tick in which its work
  /// first exceeds the answer. Absent once it has looked at every position. The first is 0.
  [[nodiscard]] std::optional<Duration> next_look(TaskId task, Duration execution) const {
    const std::size_t next = looks_[task - first_check_].size();
    if (next == positions_.size()) return std::nullopt;
    return next == 0 ? Duration{} : positions_[next].of(execution);
  }
  /// Takes that look. Several can fall in one tick; all come before the job's `finish`.
  void look(TaskId task, Instant tick);
  void finish(TaskId task, Instant now);
  /// For every dropped security job, begun or not.
  void drop(TaskId task, Instant now);

  [[nodiscard]] const std::vector<std::optional<AttackReport>>& reports() const { return reports_; }
  [[nodiscard]] bool has_reported() const { return has_reported_; }
  /// Whether the attack takes part, is not yet reported, and still could be.
  [[nodiscard]] bool is_open(std::size_t attack, Instant now) const;

 private:
  struct Placed {
    std::size_t attack = 0;
    Interval in_place;
    std::size_t position = 0;
    std::vector<bool> detectors;
  };
  struct Effect {
    std::size_t attack = 0;
    Interval in_place;
    TaskId task = 0;
    Duration wcet;  ///< Of an overrun.
  };

  [[nodiscard]] bool is_blind(TaskId task, Instant tick) const;
  [[nodiscard]] bool has_seen(TaskId task, const Placed& placed) const;
  [[nodiscard]] bool can_be_reported(const Placed& placed, Instant now) const;
  void end_scan(const ScanEnd& end);

  const Plan* plan_;
  ScanListener* scans_;
  TaskId first_check_;
  std::vector<Decimal> positions_;
  std::vector<std::vector<Look>> looks_;  ///< By security task: those of its current job.
  std::vector<Placed> unreported_;        ///< The latest start first.
  std::vector<Effect> overruns_;
  std::vector<Effect> disabled_;
  std::vector<std::optional<AttackReport>> reports_;
  bool has_reported_ = false;
};

}  // namespace vigil
