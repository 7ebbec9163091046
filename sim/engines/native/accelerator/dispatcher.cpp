#include "sim/engines/native/accelerator/dispatcher.hpp"

#include <algorithm>

#include "sim/engines/native/accelerator/simd_dispatch.hpp"

namespace vigil::native {
namespace {

/// Setting up the vectors costs as much as this many arrivals, so they wait for a routine stretch.
constexpr std::size_t arrivals_before_simd = 12;

/// Inlined, so that a view of the ready set stays in registers.
template <typename Set>
[[gnu::always_inline]] inline RoutinePosition run_routine_events(Set& ready, Slot* slots,
                                                                 RoutinePosition from,
                                                                 Instant limit) {
  auto [arrival, now] = from;
  for (; arrival->at < limit; ++arrival) {
    const Instant at = arrival->at;
    Slot* top = slots + ready.first();
    for (; top->left <= at - now; top = slots + ready.first()) {
      if (now + top->left > top->alarm) return {arrival, now};
      now += top->left;
      top->left = top->execution;
      top->alarm += top->period;
      ready.erase_first();
    }
    if (ready.overlaps(arrival->slots)) break;
    top->left -= at - now;
    now = at;
    ready.insert(arrival->slots);
  }
  return {arrival, now};
}

}  // namespace

Dispatcher::Dispatcher(std::size_t busy_slots) : slots(busy_slots + 1), ready(busy_slots) {
  slots.back().left = end_of_time.since_start();
}

Instant Dispatcher::run_routine(Calendar& calendar, Instant now, Instant limit) {
  RoutinePosition position{calendar.next(), now};
  if (position.next->at >= limit) return now;
  const auto run_until = [&](Instant end) {
    ready.with_quickest_view(
        [&](auto& set) { position = run_routine_events(set, slots.data(), position, end); });
  };
  if (idle_slot() <= most_simd_slots && calendar.time_after(2 * arrivals_before_simd) < limit) {
    const Instant simd_from = calendar.time_after(arrivals_before_simd);
    run_until(simd_from);
    if (position.next->at == simd_from) {
      position =
          run_routine_with_simd({slots.data(), idle_slot()}, ready.only_word(), position, limit);
    }
  }
  run_until(limit);
  calendar.skip_to(position.next);
  return position.now;
}

}  // namespace vigil::native
