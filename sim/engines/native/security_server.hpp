#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "sim/engines/native/job_queue.hpp"
#include "sim/engines/native/run_state.hpp"
#include "sim/engines/native/timers.hpp"
#include "sim/servers/budget.hpp"

namespace vigil::native {

/// The security side of a run. To the dispatcher the server is one job, a *turn*, that lasts until
/// the server has something to decide: a look, the start or end of a section, a finish, an empty
/// budget. So real-time jobs preempt it as a matter of routine.
class SecurityServer {
 public:
  explicit SecurityServer(const Scenario& plan);

  /// One for each rank that the server or a section can have, in increasing order.
  [[nodiscard]] const std::vector<std::size_t>& slots() const { return slots_; }
  [[nodiscard]] bool has_turn_in(std::size_t slot) const { return turn_ && turn_->slot == slot; }

  /// Charges what was run of the turn, which may finish a job. It is due when the turn is used up.
  void end_turn(RunState& run);
  void escalate(const Escalation& escalation, RunState& run);
  void end_escalation(RunState& run);
  /// Steps 2 to 4, after `end_turn`. Returns when it must end at the latest.
  Instant start_turn(RunState& run);

  /// Tells the observers about the server from now until `end`.
  void trace(Instant end, bool running, RunState& run) const;
  [[nodiscard]] std::int64_t released() const;
  [[nodiscard]] std::int64_t missed() const;
  /// Whether two servers, just after `start_turn` at one instant, would act alike from there.
  [[nodiscard]] bool acts_like(const SecurityServer& other) const;
  void close(RunState& run, std::vector<TaskResult>& results);

 private:
  struct Check {
    JobQueue jobs;
    bool finer = false;
    bool sheds = false;
    std::optional<Duration> section_length;
    std::size_t section_slot = 0;
    Duration execution;  ///< Of the head job.
    Duration executed;
  };
  struct Turn {
    std::size_t check = 0;
    std::size_t slot = 0;
    Duration length;
  };
  struct Section {
    std::size_t check = 0;
    Instant start;
    Duration left;
  };

  [[nodiscard]] bool has_pending_job() const { return pending_.first() < checks_.size(); }
  void take_turn(RunState& run);
  void assign_slots(const Scenario& plan);
  void release_next(RunState& run);
  void advance_job(std::size_t rank, Duration ran, RunState& run);
  void end_section(RunState& run);
  void end_head(std::size_t rank, Fate fate, RunState& run);

  std::vector<Check> checks_;  ///< By rank.
  ReadySet pending_;
  Timers releases_;
  ServerBudget budget_;
  std::vector<std::size_t> slots_;
  std::size_t normal_slot_ = 0;
  std::size_t escalated_slot_ = 0;
  std::optional<Turn> turn_;
  std::optional<Section> section_;
};

}  // namespace vigil::native
