// The baseline: an integer loop written for the tasks of ten_tasks.yaml and nothing else. It keeps
// the worst responses, and knows no deadline, backlog, server or observer.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "tools/bench/job_rate.hpp"

namespace vigil {
namespace {

constexpr std::size_t bare_tasks = 10;
using BareColumn = std::array<std::int64_t, bare_tasks>;
constexpr BareColumn bare_wcets{1, 2, 2, 3, 3, 4, 4, 5, 5, 3};
constexpr BareColumn bare_periods{10, 17, 23, 31, 43, 53, 67, 79, 89, 100};
constexpr BareColumn known_responses{1, 3, 5, 8, 12, 16, 23, 30, 42, 50};

/// Returns the number of jobs finished.
std::int64_t run_bare(std::int64_t horizon, BareColumn& worst) {
  BareColumn next_release{};
  BareColumn left{};
  std::int64_t jobs = 0;
  for (std::int64_t now = 0; now < horizon;) {
    std::int64_t next = horizon;
    for (std::size_t i = 0; i < bare_tasks; ++i) {
      if (next_release[i] == now) {
        left[i] = bare_wcets[i];
        next_release[i] += bare_periods[i];
      }
      next = std::min(next, next_release[i]);
    }
    for (std::size_t i = 0; i < bare_tasks && now < next; ++i) {
      if (left[i] == 0) continue;
      const std::int64_t ran = std::min(left[i], next - now);
      now += ran;
      if ((left[i] -= ran) > 0) continue;
      ++jobs;
      worst[i] = std::max(worst[i], now - (next_release[i] - bare_periods[i]));
    }
    now = next;
  }
  return jobs;
}

void bare_loop(benchmark::State& state) {
  std::int64_t jobs = 0;
  BareColumn worst{};
  while (state.KeepRunning()) {
    std::int64_t horizon = 10'000'000;
    benchmark::DoNotOptimize(horizon);
    jobs += run_bare(horizon, worst);
  }
  if (worst != known_responses) state.SkipWithError("the worst responses are wrong");
  report_job_rate(state, jobs);
}
BENCHMARK(bare_loop)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace vigil
