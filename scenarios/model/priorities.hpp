#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil {

/// A fixed priority: that of a level of real-time tasks, or the gap directly above one, where the
/// server can be placed. `a > b` means that `a` is higher.
class Priority {
 public:
  constexpr Priority() = default;
  /// Levels count from 0 for the highest.
  static constexpr Priority of_level(std::size_t level) { return Priority{2 * level + 3}; }
  static constexpr Priority above_level(std::size_t level) { return Priority{2 * level + 2}; }
  /// Above everything, a server placed above all tasks included.
  static constexpr Priority top() { return Priority{}; }

  /// The level that this is of, or directly above.
  [[nodiscard]] constexpr std::size_t level() const { return depth_ < 2 ? 0 : depth_ / 2 - 1; }
  bool operator==(const Priority&) const = default;
  friend constexpr std::strong_ordering operator<=>(Priority a, Priority b) {
    return b.depth_ <=> a.depth_;
  }

 private:
  constexpr explicit Priority(std::size_t depth) : depth_(depth) {}

  std::size_t depth_ = 0;
};

/// What `priority_order`, `ties` and the `above` keys of a scenario come to.
class PriorityAssignment {
 public:
  /// `scenario` must outlive this.
  explicit PriorityAssignment(const Scenario& scenario);

  /// The real-time tasks, highest first. Under `ties: fifo` some may share a level. Under EDF all
  /// do, and are listed by relative deadline.
  [[nodiscard]] const std::vector<TaskId>& order() const { return order_; }
  [[nodiscard]] Priority of(TaskId realtime_task) const { return by_task_[realtime_task]; }
  /// Directly above the named task's level, or above all; with no name, below all.
  [[nodiscard]] Priority above(const std::optional<std::string>& name) const;

 private:
  const Scenario& scenario_;
  std::vector<TaskId> order_;
  std::vector<Priority> by_task_;
};

/// Whether the value of an `above` key is the word `all`, and no real-time task's name.
bool means_above_all(const Scenario& scenario, const std::string& above);

}  // namespace vigil
