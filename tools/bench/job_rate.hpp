#pragma once

#include <cstdint>

#include <benchmark/benchmark.h>

namespace vigil {

/// `jobs` counts those of all iterations.
inline void report_job_rate(benchmark::State& state, std::int64_t jobs) {
  state.counters["jobs"] = {static_cast<double>(jobs), benchmark::Counter::kIsRate};
}

}  // namespace vigil
