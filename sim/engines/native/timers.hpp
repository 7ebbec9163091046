#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/engines/instants.hpp"

namespace vigil::native {

/// One timer for each of a number of owners. A tournament tree finds the earliest, and unlike a
/// heap it needs no branch that depends on the times. Of equal timers, the lowest owner's comes
/// first.
class Timers {
 public:
  /// All start at the end of time.
  explicit Timers(std::size_t owners) : leaves_(std::bit_ceil(owners)), tree_(2 * leaves_) {}

  [[nodiscard]] Instant next() const { return tree_[1].at; }
  /// Of the earliest timer.
  [[nodiscard]] std::size_t owner() const { return tree_[1].owner; }

  void set(std::size_t owner, Instant at) {
    std::size_t node = leaves_ + owner;
    for (; node > 1; node /= 2) {
      tree_[node] = {at, owner};
      const Timer rival = tree_[node ^ 1U];
      const bool on_the_right = (node & 1U) != 0;
      const bool rival_wins =
          rival.at.ticks() - static_cast<std::int64_t>(on_the_right) < at.ticks();
      owner ^= (owner ^ rival.owner) * static_cast<std::size_t>(rival_wins);
      at = std::min(at, rival.at);
    }
    tree_[1] = {at, owner};
  }

 private:
  struct Timer {
    Instant at = end_of_time;
    std::size_t owner = 0;
  };

  std::size_t leaves_;
  std::vector<Timer> tree_;  ///< Node n holds the earlier of nodes 2n and 2n + 1.
};

}  // namespace vigil::native
