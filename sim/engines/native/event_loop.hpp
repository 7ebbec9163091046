#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "sim/engines/native/realtime_tasks.hpp"
#include "sim/engines/native/security_server.hpp"
#include "sim/engines/run_request.hpp"

namespace vigil::native {

/// The native engine's `PassFunction`.
EngineResult run_pass(const Scenario& plan, const RunRequest& pass);

/// A run of the native engine, paused after the finishes and aborts of an instant. A copy carries
/// on by itself, so a what-if can branch off without repeating the past.
class Run {
 public:
  /// `plan` must outlive this.
  Run(const Scenario& plan, const RunRequest& pass);

  [[nodiscard]] Instant now() const { return state_.now; }
  [[nodiscard]] Detector& detector() { return state_.detector; }

  /// Moves on by one event or more, at most to the next finish of a security job, and never past
  /// `until`, which must be after `now` and not after the horizon.
  void step(Instant until);
  void run_until(Instant until) {
    while (now() < until) step(until);
  }
  /// At the horizon, once.
  EngineResult close();

  /// Of jobs so far. One that is late counts as missed once it ends.
  struct Counts {
    std::int64_t released = 0;
    std::int64_t missed = 0;
  };
  Counts counts();
  /// Whether two runs of one pass, paused at one instant before the horizon, have the same schedule
  /// from there on. No overrun that only one of them has may be in place or still to come.
  bool rejoins(Run& other);

 private:
  void open_instant();
  void change_mode();
  [[nodiscard]] Instant next_mode_change() const;
  void run_first_ready(Instant limit);
  void trace(std::size_t slot, Instant end);
  [[nodiscard]] bool may_escalate() const;

  const Scenario* plan_;
  Instant horizon_;
  SecurityServer server_;
  RunState state_;
  RealtimeTasks realtime_;
  Instant server_due_;                  ///< When the server's turn ends or the mode changes.
  std::optional<Interval> escalation_;  ///< Once its start is known.
};

}  // namespace vigil::native
