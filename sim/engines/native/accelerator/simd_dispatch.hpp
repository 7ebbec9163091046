#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "sim/engines/native/accelerator/dispatcher.hpp"

namespace vigil::native {

/// How far a run of routine events has come.
struct RoutinePosition {
  const Arrival* next;
  Instant now;
};

inline constexpr std::size_t most_simd_slots = 16;

/// Runs routine events as `Dispatcher::run_routine` does, with a vector lane for each slot but the
/// idle one. It may stop early, and does nothing if the processor lacks AVX2 or the slots' times do
/// not fit the lanes. There are at most `most_simd_slots` slots.
RoutinePosition run_routine_with_simd(std::span<Slot> slots, std::uint64_t& ready,
                                      RoutinePosition from, Instant limit);

}  // namespace vigil::native
