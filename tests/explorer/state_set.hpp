#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace vigil::explorer {

using StateNumber = std::uint32_t;

/// A flat hash set of packed states, which numbers them in the order in which they arrive.
class StateSet {
 public:
  using Words = std::span<const std::uint64_t>;

  [[nodiscard]] StateNumber size() const { return static_cast<StateNumber>(starts_.size() - 1); }
  [[nodiscard]] Words operator[](StateNumber number) const {
    return {words_.data() + starts_[number], words_.data() + starts_[number + 1]};
  }

  /// The state's number, whether it is new or not.
  StateNumber insert(Words state) {
    const std::uint32_t hash = hash_of(state);
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].number != vacant; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash != hash) continue;
      const Words known = (*this)[slots_[at].number];
      if (std::equal(known.begin(), known.end(), state.begin(), state.end()))
        return slots_[at].number;
    }
    const StateNumber number = size();
    slots_[at] = {hash, number};
    for (const std::uint64_t word : state) words_.push_back(word);
    starts_.push_back(static_cast<std::uint32_t>(words_.size()));
    if (2 * starts_.size() > slots_.size()) grow();
    return number;
  }

 private:
  static constexpr StateNumber vacant = ~StateNumber{0};

  struct Slot {
    std::uint32_t hash = 0;
    StateNumber number = vacant;
  };

  static std::uint32_t hash_of(Words state) {
    std::uint64_t hash = 0;
    for (const std::uint64_t word : state) {
      hash = (hash ^ word) * 0x9e3779b97f4a7c15;
      hash ^= hash >> 32U;
    }
    return static_cast<std::uint32_t>((hash * 0xbf58476d1ce4e5b9) >> 32U);
  }

  void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    for (const Slot slot : old) {
      if (slot.number == vacant) continue;
      std::size_t at = slot.hash & (slots_.size() - 1);
      while (slots_[at].number != vacant) at = (at + 1) & (slots_.size() - 1);
      slots_[at] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(1024);
  std::vector<std::uint64_t> words_;
  std::vector<std::uint32_t> starts_{0};
};

}  // namespace vigil::explorer
