#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "sim/detection/scan_study.hpp"
#include "sim/engines/run_request.hpp"

namespace vigil {

/// Finds what becomes of one attack at every start tick at once, provided that the attack does not
/// change the scans. Each tick before `covered_until` is passed on once, detected or missed, but
/// not in order: a scan can finish after one that looked later.
class Coverage : public ScanStudy {
 public:
  Coverage(const Plan& plan, const PlannedAttack& attack);

  void on_look(const Look& look) final;
  void on_scan_end(const ScanEnd& end) final;

 protected:
  virtual void on_detected(Interval starts, AttackReport report) = 0;
  /// Only for an attack with a duration.
  virtual void on_missed(Interval starts) = 0;

  struct Summary {
    Instant covered_until;   ///< The tick after the last look of a scan that finished.
    Duration longest_gap;    ///< Before that, the most ticks in a row with no such look.
    Instant next_open_look;  ///< The first since then that is under way, or the end of time.
  };
  /// After the last scan of a round: those still under way report nothing.
  Summary close_round();

 private:
  /// A look whose scan is under way, and its neighbours among those whose scans have finished.
  struct OpenLook {
    TaskId task = 0;
    Instant tick;
    Instant gap_start;  ///< The tick after the earlier neighbour.
    std::optional<Instant> later;
  };

  void finish(const OpenLook& look, AttackReport report);
  void drop(const OpenLook& look);
  void close_gap(Interval gap);

  std::vector<bool> detectors_;
  std::size_t position_;
  std::optional<Duration> duration_;
  std::vector<OpenLook> open_;
  Instant covered_until_;
  Duration longest_gap_;
};

}  // namespace vigil
