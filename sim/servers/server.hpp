#pragma once

#include <cassert>
#include <memory>
#include <optional>

#include "sim/servers/budget.hpp"

namespace vigil {

/// The server during a run: its priority and its budget, the normal ones or the escalation's.
/// An engine calls it as it would a `Budget`.
class RunningServer {
 public:
  explicit RunningServer(const PlannedServer& server) : normal_(server, Instant{}) {}

  /// In step 1 of an instant.
  void escalate(const PlannedServer& server, Instant now) { escalated_.emplace(server, now); }
  void end_escalation() { escalated_.reset(); }

  /// Steps 2 and 4: whether a check was pending before the instant's releases, and is after them.
  void replenish(Instant now, bool pending_before, bool pending) {
    if (escalated_) escalated_->replenish(now, pending_before, pending);
    normal_.replenish(now, pending_before && !escalated_, pending && !escalated_);
  }
  void consume(Duration ticks) {
    assert(ticks <= allowance());
    (escalated_ ? *escalated_ : normal_).budget->consume(ticks);
  }

  [[nodiscard]] Priority priority() const { return mode().priority; }
  [[nodiscard]] std::optional<Duration> level() const { return mode().budget->level(); }
  [[nodiscard]] bool is_exhausted() const { return level().value_or(1_ticks) <= Duration{}; }
  /// Always positive, since a section runs on when the budget is exhausted.
  [[nodiscard]] Duration allowance() const {
    return is_exhausted() ? Duration{max_ticks} : mode().budget->allowance();
  }
  [[nodiscard]] Instant next_replenishment() const {
    return mode().budget->next_replenishment(mode().active);
  }
  [[nodiscard]] bool acts_like(const RunningServer& other) const {
    return mode().active == other.mode().active &&
           mode().budget->acts_like(*other.mode().budget, mode().active);
  }

 private:
  struct Mode {
    Mode(const PlannedServer& server, Instant start);
    Mode(const Mode& other)
        : budget(other.budget->clone()), priority(other.priority), active(other.active) {}
    Mode& operator=(const Mode&) = delete;

    void replenish(Instant now, bool pending_before, bool pending) {
      budget->replenish(now, {.was_active = active,
                              .activated = pending && !(active && pending_before),
                              .active = pending});
      active = pending;
    }

    std::unique_ptr<Budget> budget;
    Priority priority;
    bool active = false;
  };

  [[nodiscard]] const Mode& mode() const { return escalated_ ? *escalated_ : normal_; }

  Mode normal_;
  std::optional<Mode> escalated_;
};

}  // namespace vigil
