#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/engines/instants.hpp"
#include "sim/engines/native/ready_set.hpp"

namespace vigil::native {

/// The release of one job in each of some slots of the processor.
struct Arrival {
  Instant at;
  ReadyBits slots;
};

/// The releases of strictly periodic tasks, in order of time. A heap would cost several wrongly
/// predicted branches a job, so they are listed and bucket-sorted a page at a time.
class Calendar {
 public:
  /// Slots must come in increasing order, and all before `open`.
  void add(std::size_t slot, Instant first, Duration period);
  void open(Instant horizon);

  /// The first arrival not yet taken. The page ends with one at `end_of_time`, which is the next
  /// only when none is left before the horizon.
  [[nodiscard]] const Arrival* next() const { return &page_[next_]; }
  /// Takes the arrivals of this page that come before `arrival`.
  void skip_to(const Arrival* arrival) {
    next_ = arrival - page_.data();
    if (arrival->at == end_of_time) turn_page();
  }
  /// Of the arrival this many after the next, or the end of time if it is not on this page.
  [[nodiscard]] Instant time_after(std::size_t arrivals) const {
    return page_[std::min(next_ + arrivals, count_)].at;
  }

 private:
  /// Neighbouring slots with one period and offset are released as one.
  struct Series {
    Arrival next;
    Duration period;
  };

  void turn_page();
  void list_arrivals(Interval page);
  void sort_into_buckets(Instant start);
  void sort_within_buckets();

  std::vector<Series> series_;
  Instant horizon_;
  Duration page_length_;
  unsigned bucket_shift_ = 0;  ///< A bucket spans two to the power of this many ticks.
  std::vector<std::uint32_t> buckets_;
  std::vector<Arrival> unsorted_;
  std::vector<Arrival> page_;
  std::size_t next_ = 0;
  std::size_t count_ = 0;  ///< Of the arrivals on the page.
};

}  // namespace vigil::native
