#include "tools/workflows/sweep/random_sets.hpp"

#include <fmt/format.h>

#include "analysis/analyze.hpp"
#include "scenarios/base/errors.hpp"
#include "scenarios/generator/generator.hpp"

namespace vigil {

Scenario draw_set(const GeneratorSettings& settings, Random stream) {
  constexpr int max_draws = 10'000;
  Scenario set{.tick_ns = settings.tick_ns};
  for (int draw = 0; draw < max_draws; ++draw) {
    set.realtime_tasks = draw_realtime_tasks(settings, stream.split("realtime").split(draw));
    if (settings.schedulable_only && analyze(resolve(set)).verdict != Verdict::schedulable)
      continue;
    set.security_tasks = draw_security_tasks(settings, stream.split("security"));
    return set;
  }
  throw InputError(fmt::format(
      "none of {} sets with a real-time load of {}..{} was schedulable: lower the load, or set "
      "schedulable_only to false",
      max_draws, settings.realtime_load.low, settings.realtime_load.high));
}

Scenario scenario_of_row(const Study& study, std::int64_t row) {
  const GridPoint& point = study.point_of(row);
  Random stream{study.seed};
  for (const std::string& value : point.values) stream = stream.split(value);
  Scenario set = draw_set(point.settings, stream.split((row - 1) % study.sets));
  set.name = fmt::format("{}, row {}", study.name, row);
  set.horizon = point.horizon;
  return set;
}

Scenario entered_by(const Contender& contender, Scenario set) {
  set.optimize = contender.optimize;
  set.server = contender.server;
  return set;
}

}  // namespace vigil
