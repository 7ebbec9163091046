// A slot's job finishes once the work pending at its priority and above has run out. That backlog
// changes in the same way at every priority: it falls with time, and rises by each release at or
// above the lane. So one vector step takes all slots to the next arrival, and no branch has to
// guess which jobs finish on the way.

#include "sim/engines/native/accelerator/simd_dispatch.hpp"

#include <algorithm>
#include <array>

#if defined(__x86_64__)

#include <immintrin.h>

namespace vigil::native {
namespace {

/// An AVX2 register; narrower ones gain nothing on the plain loop. A comparison gives -1 where it
/// holds, else 0.
using Lanes = std::int32_t __attribute__((vector_size(32), aligned(32)));
constexpr std::size_t lanes_per_vector = 8;
/// No lane reaches more than four times this.
constexpr Duration longest_lane_time{std::int64_t{1} << 28};

std::int32_t to_lane(Duration time) { return static_cast<std::int32_t>(time.ticks()); }

bool fit_lanes(std::span<const Slot> slots, Instant now) {
  Duration work;
  return std::all_of(slots.begin(), slots.end(), [&](const Slot& slot) {
    work += std::max(slot.left, slot.execution);
    return std::max({work, slot.period, slot.alarm - now}) < longest_lane_time;
  });
}

/// The slots in `size` vectors, with times counted from `origin`.
template <std::size_t size>
class LaneRun {
 public:
  [[gnu::target("avx2")]] LaneRun(std::span<const Slot> slots, std::uint64_t ready, Instant origin)
      : origin_(origin) {
    std::int32_t backlog = 0;
    for (std::size_t i = 0; i < slots.size(); ++i) {
      const bool is_ready = ((ready >> i) & 1U) != 0;
      backlog += is_ready ? to_lane(slots[i].left) : 0;
      set(backlog_, i, backlog);
      set(pending_, i, is_ready ? -1 : 0);
      set(alarm_, i, to_lane(std::max(slots[i].alarm - origin, Duration{})));
      set(period_, i, to_lane(slots[i].period));
      for (std::size_t v = 0; v < size; ++v) {
        const Lanes lane =
            Lanes{0, 1, 2, 3, 4, 5, 6, 7} + static_cast<std::int32_t>(v * lanes_per_vector);
        releases_[i].own[v] = lane == static_cast<std::int32_t>(i);
        releases_[i].work[v] = (lane >= static_cast<std::int32_t>(i)) & to_lane(slots[i].execution);
      }
    }
  }

  [[gnu::target("avx2")]] RoutinePosition run(const Arrival* arrival, Instant limit) {
    Row backlog = backlog_;
    Row pending = pending_;
    Row alarm = alarm_;
    Lanes now{};
    for (; arrival->at < limit; ++arrival) {
      const Lanes at = Lanes{} + to_lane(arrival->at - origin_);
      Released release;
      add_up(arrival->slots.bits, release);
      Row finish;
      Row busy;
      Lanes unusual{};
      for (std::size_t v = 0; v < size; ++v) {
        finish[v] = now + backlog[v];
        busy[v] = finish[v] > at;
        unusual |= pending[v] & ((busy[v] & release.own[v]) | (~busy[v] & (finish[v] > alarm[v])));
      }
      if (_mm256_movemask_epi8(reinterpret_cast<__m256i>(unusual)) != 0) break;
      for (std::size_t v = 0; v < size; ++v) {
        alarm[v] += pending[v] & ~busy[v] & period_[v];
        pending[v] = (pending[v] & busy[v]) | release.own[v];
        backlog[v] = ((finish[v] - at) & busy[v]) + release.work[v];
      }
      now = at;
    }
    backlog_ = backlog;
    pending_ = pending;
    alarm_ = alarm;
    return {arrival, origin_ + Duration{now[0]}};
  }

  void write(std::span<Slot> slots, std::uint64_t& ready) const {
    for (std::size_t i = 0; i < slots.size(); ++i) {
      const bool is_ready = get(pending_, i) != 0;
      const Duration left{get(backlog_, i) - (i == 0 ? 0 : get(backlog_, i - 1))};
      slots[i].left = is_ready ? left : slots[i].execution;
      if (get(alarm_, i) > 0) slots[i].alarm = origin_ + Duration{get(alarm_, i)};
      ready = (ready & ~ReadyBits::of(i).bits) | (is_ready ? ReadyBits::of(i).bits : 0);
    }
  }

 private:
  /// Not `std::array`, whose argument would lose its alignment.
  struct Row {
    Lanes vectors[size];

    Lanes& operator[](std::size_t v) { return vectors[v]; }
    const Lanes& operator[](std::size_t v) const { return vectors[v]; }
  };
  struct Released {
    Row own;   ///< Marks the lanes of the slots released.
    Row work;  ///< What they add to each backlog.
  };

  static std::int32_t get(const Row& row, std::size_t lane) {
    return row[lane / lanes_per_vector][lane % lanes_per_vector];
  }
  static void set(Row& row, std::size_t lane, std::int32_t value) {
    row[lane / lanes_per_vector][lane % lanes_per_vector] = value;
  }

  [[gnu::target("avx2")]] void add_up(std::uint64_t slots, Released& sum) const {
    for (std::size_t v = 0; v < size; ++v) sum.own[v] = sum.work[v] = Lanes{};
    do {
      const Released& one = releases_[lowest_bit(slots)];
      for (std::size_t v = 0; v < size; ++v) {
        sum.own[v] |= one.own[v];
        sum.work[v] += one.work[v];
      }
    } while ((slots &= slots - 1) != 0);
  }

  Instant origin_;
  Row backlog_{};
  Row pending_{};
  Row alarm_{};
  Row period_{};
  std::array<Released, size * lanes_per_vector> releases_;  ///< By slot.
};

template <std::size_t size>
RoutinePosition run_in_vectors(std::span<Slot> slots, std::uint64_t& ready, RoutinePosition from,
                               Instant limit) {
  LaneRun<size> lanes{slots, ready, from.now};
  const RoutinePosition reached = lanes.run(from.next, limit);
  lanes.write(slots, ready);
  return reached;
}

}  // namespace

RoutinePosition run_routine_with_simd(std::span<Slot> slots, std::uint64_t& ready,
                                      RoutinePosition from, Instant limit) {
  if (!__builtin_cpu_supports("avx2") || !fit_lanes(slots, from.now)) return from;
  limit = std::min(limit, from.now + longest_lane_time);
  return slots.size() <= lanes_per_vector
             ? run_in_vectors<1>(slots, ready, from, limit)
             : run_in_vectors<most_simd_slots / lanes_per_vector>(slots, ready, from, limit);
}

}  // namespace vigil::native

#else

namespace vigil::native {

RoutinePosition run_routine_with_simd(std::span<Slot> /*slots*/, std::uint64_t& /*ready*/,
                                      RoutinePosition from, Instant /*limit*/) {
  return from;
}

}  // namespace vigil::native

#endif
