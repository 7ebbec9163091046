#include "sim/native/dispatcher.hpp"

#include <algorithm>

namespace vigil {
namespace {

/// A `RankSet` of one word, which the compiler can keep in a register.
struct OneWordSet {
  std::uint64_t bits;

  [[nodiscard]] std::size_t first() const { return std::countr_zero(bits); }
  [[nodiscard]] std::uint64_t word(std::size_t /*index*/) const { return bits; }
  void set_word(std::size_t /*index*/, std::uint64_t value) { bits = value; }
};

template <typename Set>
Instant run_routine_events(Set& ready, Slot* slots, const Arrival*& next, Instant now,
                           Instant limit) {
  const Arrival* arrival = next;
  for (; arrival->at < limit; ++arrival) {
    std::size_t top = ready.first();
    while (slots[top].left <= arrival->at - now) {
      Slot& slot = slots[top];
      if (now + slot.left > slot.alarm) {
        next = arrival;
        return now;
      }
      now += slot.left;
      slot.left = slot.execution;
      slot.alarm += slot.period;
      const auto word = ready.word(top / 64);
      ready.set_word(top / 64, word & (word - 1));
      top = ready.first();
    }
    const auto word = ready.word(arrival->slots.word);
    if ((word & arrival->slots.bits) != 0) break;
    slots[top].left -= arrival->at - now;
    now = arrival->at;
    ready.set_word(arrival->slots.word, word | arrival->slots.bits);
  }
  next = arrival;
  return now;
}

}  // namespace

Dispatcher::Dispatcher(std::size_t busy_slots) : slots(busy_slots + 1), ready(busy_slots) {
  slots.back().left = end_of_time.since_start();
}

Instant Dispatcher::run_routine(Calendar& calendar, Instant now, Instant limit) {
  const Arrival* next = calendar.next();
  if (next->at >= limit) return now;
  if (ready.has_one_word()) {
    OneWordSet word{ready.word(0)};
    now = run_routine_events(word, slots.data(), next, now, limit);
    ready.set_word(0, word.bits);
  } else {
    now = run_routine_events(ready, slots.data(), next, now, limit);
  }
  calendar.skip_to(next);
  return now;
}

}  // namespace vigil
