#include <algorithm>
#include <cstdint>
#include <ctime>
#include <vector>

#include <benchmark/benchmark.h>

#include "analysis/optimize/optimize.hpp"
#include "tools/workflows/sweep/random_sets.hpp"

namespace vigil {
namespace {

constexpr std::int64_t paper_sized_sets = 101;
constexpr std::int64_t large_sets = 3;

/// Plans another set in each iteration, and reports the median and the longest processor time.
void time_plans(benchmark::State& state, Method method, const ParameterValues& parameters,
                const PaperOptions& paper = {}) {
  const GeneratorSettings settings = generator_settings(parameters);
  std::vector<double> milliseconds;
  double planned = 0;
  while (state.KeepRunning()) {
    state.PauseTiming();
    Scenario set = draw_set(settings, Random{1}.split(milliseconds.size()));
    set.optimize.method = method;
    state.ResumeTiming();
    const std::clock_t start = std::clock();
    planned += optimize(set, paper).completed ? 1 : 0;
    milliseconds.push_back(1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::sort(milliseconds.begin(), milliseconds.end());
  state.counters["median_ms"] = milliseconds[milliseconds.size() / 2];
  state.counters["longest_ms"] = milliseconds.back();
  state.counters["planned"] = planned;
}

/// Too loaded for every desired period to fit, so that `exact` has to search.
ParameterValues crowded_sets() {
  return {{"realtime_load", "0.61..0.70"}, {"security_load", "0.31..0.40"}};
}

void optimize_paper(benchmark::State& state) { time_plans(state, Method::paper, crowded_sets()); }
/// From the start that the paper's scripts use, the algorithm iterates instead of stopping at once.
void optimize_paper_iterating(benchmark::State& state) {
  time_plans(state, Method::paper, {{"wcet_factor", "2"}}, {.start_factor = 2});
}
void optimize_exhaustive(benchmark::State& state) {
  time_plans(state, Method::exhaustive, crowded_sets());
}
void optimize_exact(benchmark::State& state) { time_plans(state, Method::exact, crowded_sets()); }
void optimize_exact_250_tasks(benchmark::State& state) {
  ParameterValues parameters = crowded_sets();
  parameters.insert({{"realtime_tasks", "200"}, {"security_tasks", "50"}});
  time_plans(state, Method::exact, parameters);
}

BENCHMARK(optimize_paper)->Unit(benchmark::kMillisecond)->Iterations(paper_sized_sets);
BENCHMARK(optimize_paper_iterating)->Unit(benchmark::kMillisecond)->Iterations(paper_sized_sets);
BENCHMARK(optimize_exhaustive)->Unit(benchmark::kMillisecond)->Iterations(paper_sized_sets);
BENCHMARK(optimize_exact)->Unit(benchmark::kMillisecond)->Iterations(paper_sized_sets);
BENCHMARK(optimize_exact_250_tasks)->Unit(benchmark::kMillisecond)->Iterations(large_sets);

}  // namespace
}  // namespace vigil
