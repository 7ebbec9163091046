#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "sim/engines/instants.hpp"

namespace vigil::native {

/// Instants at which something is due for a numbered owner: a binary heap, earliest first.
class Timers {
 public:
  [[nodiscard]] Instant next() const { return next_; }
  /// Of the earliest timer.
  [[nodiscard]] std::size_t owner() const { return heap_.front().owner; }

  void add(Instant at, std::size_t owner) {
    heap_.push_back({at, owner});
    std::push_heap(heap_.begin(), heap_.end(),
                   [](const Timer& a, const Timer& b) { return a.at > b.at; });
    next_ = heap_.front().at;
  }

  /// Moves the earliest timer to a later instant, which may be the end of time.
  void postpone(Instant at) {
    const Timer moved{at, owner()};
    std::size_t hole = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * hole + 1) {
      if (child + 1 < heap_.size()) child += heap_[child + 1].at < heap_[child].at ? 1 : 0;
      if (at <= heap_[child].at) break;
      heap_[hole] = heap_[child];
      hole = child;
    }
    heap_[hole] = moved;
    next_ = heap_.front().at;
  }

 private:
  struct Timer {
    Instant at;
    std::size_t owner = 0;
  };

  std::vector<Timer> heap_;
  Instant next_ = end_of_time;
};

}  // namespace vigil::native
