#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/engines/native/live_task.hpp"
#include "sim/engines/native/ready_set.hpp"

namespace vigil::native {

/// The oldest pending job of each real-time task, in the order in which they would run if there
/// were no sections. They are known by their tasks' places.
///
/// If every task has a priority of its own, the places are that order, and a bitmap keeps it.
/// Otherwise a tournament tree does, at a logarithmic cost for each job.
class ReadyJobs {
 public:
  /// The first is `places` if no job is pending. Without `ranked`, the places are the order.
  ReadyJobs(std::size_t places, bool ranked, bool edf)
      : none_(places),
        edf_(edf),
        by_place_(places),
        leaves_(ranked ? std::bit_ceil(places) : 0),
        ranks_(ranked ? places : 0),
        tree_(2 * leaves_, none_) {}

  [[nodiscard]] std::size_t first() const { return is_ranked() ? tree_[1] : by_place_.first(); }
  /// The first whose place passes `test`. Each job that it passes over costs one descent.
  template <typename Test>
  [[nodiscard]] std::size_t first_that(const Test& test, std::size_t node = 1) const {
    assert(is_ranked());
    if (tree_[node] == none_ || test(tree_[node])) return tree_[node];
    if (node >= leaves_) return none_;
    return earlier(first_that(test, 2 * node), first_that(test, 2 * node + 1));
  }
  [[nodiscard]] bool goes_before(const LiveTask& a, const LiveTask& b) const {
    return rank_of(a) < rank_of(b);
  }

  /// The task has a new oldest job.
  void insert(const LiveTask& task) {
    if (!is_ranked()) return by_place_.insert(task.place);
    ranks_[task.place] = rank_of(task);
    set_leaf(task.place, task.place);
  }
  void erase(const LiveTask& task) {
    if (!is_ranked()) return by_place_.erase(task.place);
    set_leaf(task.place, none_);
  }

 private:
  /// The smaller goes first.
  struct Rank {
    std::uint64_t level_or_deadline = 0;
    Instant release;
    TaskId task = 0;

    auto operator<=>(const Rank&) const = default;
  };

  [[nodiscard]] bool is_ranked() const { return leaves_ > 0; }
  [[nodiscard]] Rank rank_of(const LiveTask& task) const {
    return {edf_ ? static_cast<std::uint64_t>(task.jobs.oldest_deadline().ticks())
                 : task.given->priority.level(),
            task.jobs.oldest().release, task.jobs.task()};
  }
  [[nodiscard]] std::size_t earlier(std::size_t a, std::size_t b) const {
    if (a == none_ || b == none_) return std::min(a, b);  // Most tasks have no job pending.
    return ranks_[b] < ranks_[a] ? b : a;
  }
  void set_leaf(std::size_t place, std::size_t winner) {
    std::size_t node = leaves_ + place;
    tree_[node] = winner;
    for (; node > 1; node /= 2) {
      winner = earlier(winner, tree_[node ^ 1U]);
      if (tree_[node / 2] == winner && winner != place) return;  // Nothing above can change.
      tree_[node / 2] = winner;
    }
  }

  std::size_t none_;
  bool edf_;
  ReadySet by_place_;
  std::size_t leaves_;
  std::vector<Rank> ranks_;        ///< By place.
  std::vector<std::size_t> tree_;  ///< Node n holds the earlier of nodes 2n and 2n + 1.
};

}  // namespace vigil::native
