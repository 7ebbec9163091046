#pragma once

#include <functional>
#include <optional>

#include "analysis/response_time/request_bound.hpp"

namespace vigil {

// Response-time analysis over a busy window, by fixed-point search.
// docs/theory/response-time.md#the-busy-window

/// What one argument proves about a task's worst-case response time.
struct ResponseTime {
  Duration bound = endless;
  bool stopped = false;  ///< The effort ran out.
  bool late = true;      ///< The argument cannot show the deadline met, however long it runs.

  /// The better of two arguments.
  [[nodiscard]] ResponseTime best(const ResponseTime& other) const {
    const Duration least = std::min(bound, other.bound);
    if (least != endless) return bound <= other.bound ? *this : other;
    return {endless, stopped || other.stopped, late && other.late};
  }
};

/// By when, from the start of a window, this much of a task's work is done. The answer is known to
/// be `at_least`, and any time past `give_up` will do if the true one is.
using FinishTime = std::function<Duration(Duration work, Duration at_least, Duration give_up)>;

/// A task in a window throughout which work of its priority or higher is pending.
struct BusyWindow {
  JobStream own;
  Duration deadline;
  FinishTime finish;
  /// Response times do not grow from one such stretch of the window to the next. This ends the
  /// search at exactly full load, where the window itself may never end.
  Duration cycle = endless;
  /// For a job that ends with a non-preemptive section, and so sooner than `finish`. The work that
  /// it keeps waiting is still there for the next job, so `finish` decides when the window ends.
  FinishTime non_preemptive_finish;
};

/// Shares an analysis's effort among its tasks, so that one hard task leaves some for the rest.
class FixedPointSearch {
 public:
  /// With `only_if_met`, a search gives up without a bound as soon as it passes the deadline.
  FixedPointSearch(std::int64_t terms, bool only_if_met)
      : left_(terms), only_if_met_(only_if_met) {}

  /// What the searches spend from. Only `attempt` and `worst_response` may use it.
  Effort& effort() { return effort_; }
  [[nodiscard]] std::int64_t left() const { return left_; }
  [[nodiscard]] bool only_if_met() const { return only_if_met_; }

  /// False if `work` ran out of effort.
  bool attempt(const std::function<void()>& work);

  /// The largest response time of any job in the window (Lehoczky, 1990; with jitter, Tindell,
  /// 1994). The long-run load must not be above full.
  ResponseTime worst_response(const BusyWindow& window);

 private:
  std::int64_t left_;
  bool only_if_met_;
  Effort effort_{0};
};

/// The least time t from `at_least` on with needed(t) <= t, or some time past `give_up`.
template <typename Needed>
Duration least_fixed_point(Duration at_least, Duration give_up, const Needed& needed) {
  Duration time = std::max(at_least, 1_ticks);
  while (time <= give_up && time != endless) {
    const Duration next = needed(time);
    if (next <= time) break;
    time = next;
  }
  return time;
}

}  // namespace vigil
