// All that the future of a run depends on, and its packed form.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>

#include "tests/explorer/budget.hpp"
#include "tests/explorer/system.hpp"

namespace vigil::explorer {

inline constexpr int most_pending = 8;

struct PendingJob {
  std::uint8_t age;    ///< Since its nominal release.
  std::uint8_t delay;  ///< Its jitter, if the task has equals, and otherwise 0.
};

struct TaskState {
  /// Ticks to the earliest next nominal release, negative once that has passed. For a task with
  /// listed releases, the number of its next job.
  std::int8_t next = 0;
  std::uint8_t pending = 0;
  std::uint8_t executed = 0;                    ///< By the oldest job.
  std::array<PendingJob, most_pending> jobs{};  ///< Oldest first.

  void remove_oldest() {
    std::memmove(jobs.data(), jobs.data() + 1, sizeof(PendingJob) * (most_pending - 1));
    --pending;
    executed = 0;
  }
  void remove_all() { pending = executed = 0; }
};

enum class Mode : std::uint8_t { before_escalation, escalated, after_escalation };

/// An instant at which jobs have finished and been dropped, but nothing has started yet.
struct State {
  std::array<TaskState, most_tasks> tasks;
  Budget budget;
  Budget escalated_budget;
  Mode mode = Mode::before_escalation;
  std::uint8_t escalation_left = 0;
  std::uint8_t clock = 0;  ///< It stops at `System::clock_stop`.
};
static_assert(std::has_unique_object_representations_v<State>, "padding would part equal states");

/// The bytes of a state that are in use, filled up with zeros to whole words.
class PackedState {
 public:
  PackedState(const System& system, const State& state) {
    auto* const begin = reinterpret_cast<unsigned char*>(words_.data());
    unsigned char* end = begin;
    // Copies of a fixed size are the fastest. The next one overwrites what was too much.
    const auto append = [&](const auto& part, std::size_t in_use) {
      std::memcpy(end, &part, sizeof part);
      end += in_use;
    };
    append(state.mode, 1);
    append(state.clock, system.clock_stop > 0 ? 1 : 0);
    append(state.budget, Budget::bytes_in_use(system.server));
    if (state.mode == Mode::escalated) {
      append(state.escalation_left, 1);
      append(state.escalated_budget, Budget::bytes_in_use(*system.escalated_server));
    }
    for (int id = 0; id < system.task_count; ++id)
      append(state.tasks[id], bytes_in_use(state.tasks[id].pending));
    append(std::uint64_t{0}, word_size - 1);
    size_ = static_cast<std::size_t>(end - begin) / word_size;
  }

  [[nodiscard]] std::span<const std::uint64_t> words() const { return {words_.data(), size_}; }

  static State unpack(const System& system, std::span<const std::uint64_t> words) {
    const auto* from = reinterpret_cast<const unsigned char*>(words.data());
    const auto take = [&](void* part, std::size_t in_use) {
      std::memcpy(part, from, in_use);
      from += in_use;
    };
    State state;
    take(&state.mode, 1);
    take(&state.clock, system.clock_stop > 0 ? 1 : 0);
    take(&state.budget, Budget::bytes_in_use(system.server));
    if (state.mode == Mode::escalated) {
      take(&state.escalation_left, 1);
      take(&state.escalated_budget, Budget::bytes_in_use(*system.escalated_server));
    }
    for (int id = 0; id < system.task_count; ++id)
      take(&state.tasks[id], bytes_in_use(from[offsetof(TaskState, pending)]));
    return state;
  }

 private:
  static std::size_t bytes_in_use(std::size_t pending) {
    return pending == 0 ? offsetof(TaskState, executed)
                        : offsetof(TaskState, jobs) + pending * sizeof(PendingJob);
  }

  static constexpr std::size_t word_size = sizeof(std::uint64_t);

  std::array<std::uint64_t, sizeof(State) / word_size + 2> words_;
  std::size_t size_;
};

}  // namespace vigil::explorer
