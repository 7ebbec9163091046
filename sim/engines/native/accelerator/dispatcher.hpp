#pragma once

#include <cstddef>
#include <vector>

#include "sim/engines/native/accelerator/calendar.hpp"
#include "sim/engines/native/ready_set.hpp"

namespace vigil::native {

/// An alarm that every finish sets off.
inline constexpr Instant always_alarm{0};

/// What competes for the processor at one priority: a periodic task, a job of the event loop, or
/// idleness.
struct Slot {
  Duration left;       ///< Of its oldest unfinished job, released or not.
  Duration execution;  ///< Of that job in all.
  /// A job that finishes after this is not routine: it sets a record, is late, or has a successor
  /// waiting.
  Instant alarm = always_alarm;
  Duration period;  ///< How far a routine finish moves the alarm.
};

/// The slots, highest priority first, and which of them are ready. The last stands for idleness.
struct Dispatcher {
  explicit Dispatcher(std::size_t busy_slots);

  [[nodiscard]] std::size_t idle_slot() const { return slots.size() - 1; }

  /// Runs from `now` for as long as every event is routine: a finish that sets off no alarm, or
  /// the calendar's release of a task with no job pending. Nothing else may be due before `limit`.
  /// Returns the instant reached, which is before `limit` and may have arrivals left to take.
  Instant run_routine(Calendar& calendar, Instant now, Instant limit);

  std::vector<Slot> slots;
  ReadySet ready;
};

}  // namespace vigil::native
