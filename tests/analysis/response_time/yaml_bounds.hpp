#pragma once

#include <string>
#include <vector>

#include "scenarios/load.hpp"
#include "tests/support/resolving.hpp"

namespace vigil {

/// Of a plan whose times are in ticks.
inline Bounds bounds_of(const std::string& yaml) {
  return analyze(parse_scenario("unit: ticks\n" + yaml, "test.yaml").scenario);
}

/// -1 stands for no bound.
inline std::vector<std::int64_t> response_bounds(const std::string& yaml) {
  std::vector<std::int64_t> ticks;
  for (const TaskBounds& task : bounds_of(yaml).tasks)
    ticks.push_back(task.response.value_or(Duration{-1}).ticks());
  return ticks;
}

}  // namespace vigil
