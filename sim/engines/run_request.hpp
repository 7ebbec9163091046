#pragma once

#include <optional>
#include <vector>

#include "scenarios/base/progress.hpp"
#include "scenarios/model/plan.hpp"
#include "scenarios/results/events.hpp"
#include "scenarios/results/run_result.hpp"
#include "sim/detection/scans.hpp"

namespace vigil {

/// By attack: when it starts. An attack with no time takes no part.
using AttackTimes = std::vector<std::optional<Instant>>;

/// One run of an engine over a plan, with attacks at given times. `simulate` builds everything
/// else from such runs: latency statistics, random samples and the search for the worst time.
struct RunRequest {
  Duration horizon;  ///< In place of the plan's own.
  AttackTimes attack_times;
  std::vector<Observer*> observers;
  ScanListener* scans = nullptr;  ///< May be null.
  Progress progress;
};

/// The first report of an attack.
struct AttackReport {
  Instant at;
  TaskId by = 0;

  bool operator==(const AttackReport&) const = default;
};

struct EngineResult {
  std::vector<TaskResult> tasks;  ///< By TaskId, without `latency` and `uncovered_tail`.
  std::vector<std::optional<AttackReport>> reports;  ///< By attack.
  std::optional<Interval> escalated;                 ///< Cut off at the horizon.
  std::optional<Energy> energy;
};

}  // namespace vigil
