#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "sim/detection/attack_survey.hpp"
#include "sim/detection/sample_times.hpp"
#include "sim/statistics/latency_tally.hpp"

namespace vigil {

/// Sums up the samples of an attack, in the rounds of a `LatencyTally`.
class SampleTally {
 public:
  SampleTally(const PlannedAttack& attack, Duration horizon, std::size_t bins)
      : attack_(&attack), horizon_(horizon), latencies_(bins) {}

  /// Of the undetected samples, the earliest is enough.
  void add(const AttackOutcome& sample);
  void end_round() { latencies_.end_round(); }
  [[nodiscard]] bool is_done() const { return latencies_.is_done(); }
  /// Fills in the time and report of the worst sample, and the figures of all.
  SampledAttacks& write(AttackResult& result) const;

 private:
  const PlannedAttack* attack_;
  Duration horizon_;
  LatencyTally latencies_;
  std::optional<AttackOutcome> slowest_;
  std::optional<Instant> first_undetected_;
};

/// The samples of an attack that does not change the run.
class PassiveSamples : public Coverage {
 public:
  PassiveSamples(const Plan& plan, const PlannedAttack& attack, Interval range, Duration horizon,
                 std::size_t bins)
      : Coverage(plan, attack), times_(plan, attack, range), tally_(attack, horizon, bins) {}

  void end_round() override;
  [[nodiscard]] bool is_done() const override { return tally_.is_done(); }
  [[nodiscard]] const SampleTally& tally() const { return tally_; }

 private:
  void on_detected(Interval starts, AttackReport report) override;
  void on_missed(Interval starts) override;

  SampleTimes times_;
  SampleTally tally_;
};

}  // namespace vigil
