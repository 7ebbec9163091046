#include "sim/engines/engine_diff.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <future>
#include <mutex>
#include <utility>
#include <vector>

#include "sim/simulate.hpp"

namespace vigil {
namespace {

/// Unwinds a run whose slices are no longer wanted.
struct Parted : std::exception {};

/// Hands slices from one thread to another in batches, and holds the sender to one batch ahead.
class SlicePipe : public Observer {
 public:
  void on_slice(const Slice& slice) override {
    filling_.push_back(slice);
    if (filling_.size() == batch_size) hand_over();
  }
  void hand_over() {
    std::unique_lock lock{mutex_};
    changed_.wait(lock, [this] { return handed_.empty() || closed_; });
    if (closed_) throw Parted{};
    handed_.swap(filling_);
    changed_.notify_all();
  }

  /// Absent once the pipe is closed and empty.
  std::optional<Slice> take() {
    if (taken_ == draining_.size()) {
      std::unique_lock lock{mutex_};
      changed_.wait(lock, [this] { return !handed_.empty() || closed_; });
      draining_ = std::exchange(handed_, {});
      taken_ = 0;
      changed_.notify_all();
    }
    return draining_.empty() ? std::nullopt : std::optional{draining_[taken_++]};
  }

  /// From either end.
  void close() {
    const std::scoped_lock lock{mutex_};
    closed_ = true;
    changed_.notify_all();
  }

 private:
  static constexpr std::size_t batch_size = 4096;

  std::vector<Slice> filling_;
  std::vector<Slice> handed_;
  std::vector<Slice> draining_;
  std::size_t taken_ = 0;
  bool closed_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
};

/// Closes the pipe however a run ends, or the other thread would wait for ever.
struct ClosePipeOnExit {
  SlicePipe& pipe;
  ~ClosePipeOnExit() { pipe.close(); }
};

Instant first_tick_apart(const std::optional<Slice>& a, const std::optional<Slice>& b) {
  if (!a || !b) return a.value_or(b.value_or(Slice{})).start;
  const bool begin_alike = a->start == b->start && a->task == b->task && a->job == b->job;
  return begin_alike ? std::min(a->end, b->end) : std::min(a->start, b->start);
}

class SliceMatcher : public Observer {
 public:
  explicit SliceMatcher(SlicePipe& others) : others_(others) {}

  void on_slice(const Slice& slice) override { match(slice); }
  /// `slice` is absent at the end of the run.
  void match(const std::optional<Slice>& slice) {
    const std::optional<Slice> other = others_.take();
    if (slice == other) {
      comparison_.equal_slices += slice ? 1 : 0;
      return;
    }
    comparison_.difference =
        SliceDifference{comparison_.equal_slices + 1, slice, other, first_tick_apart(slice, other)};
    throw Parted{};
  }

  [[nodiscard]] const RunComparison& comparison() const { return comparison_; }

 private:
  SlicePipe& others_;
  RunComparison comparison_;
};

/// Absent if the other side stopped it.
template <typename Run>
std::optional<RunResult> run_until_parted(SlicePipe& pipe, Run run) {
  const ClosePipeOnExit closer{pipe};
  try {
    return run();
  } catch (const Parted&) {
    return std::nullopt;
  }
}

}  // namespace

RunComparison compare_runs(const Plan& plan, const ObservedRun& first, const ObservedRun& second) {
  SlicePipe pipe;
  SliceMatcher matcher{pipe};
  auto second_run = std::async(std::launch::async, [&] {
    return run_until_parted(pipe, [&] {
      RunResult result = second(pipe);
      pipe.hand_over();
      return result;
    });
  });
  const std::optional<RunResult> first_result = run_until_parted(pipe, [&] {
    RunResult result = first(matcher);
    matcher.match(std::nullopt);
    return result;
  });
  // A run that failed also lacks slices: its error is thrown here, in place of that difference.
  const std::optional<RunResult> second_result = second_run.get();
  RunComparison comparison = matcher.comparison();
  if (first_result && second_result) {
    comparison.difference = compare_results(plan, *first_result, *second_result);
  }
  return comparison;
}

RunComparison compare_engines(const Plan& plan, const Progress& progress) {
  return compare_runs(
      plan,
      [&](Observer& observer) {
        return simulate(plan,
                        {.engine = Engine::native, .observers = {&observer}, .progress = progress});
      },
      [&](Observer& observer) {
        return simulate(plan, {.engine = Engine::simgrid, .observers = {&observer}});
      });
}

}  // namespace vigil
