#include "scenarios/model/growth.hpp"

#include <algorithm>
#include <utility>

namespace vigil {
namespace {

Duration grown(Duration time, Decimal growth) {
  const Wide added =
      (Wide{time.ticks()} * growth.numerator + growth.denominator - 1) / growth.denominator;
  return Duration{static_cast<std::int64_t>(std::min<Wide>(time.ticks() + added, max_ticks))};
}

void grow(Task& task, Decimal growth) {
  if (task.atomic && task.atomic->length) task.atomic->length = grown(*task.atomic->length, growth);
  // Sections keep their order, and move later only as far as they must to stay apart.
  std::ranges::sort(task.critical_sections, {}, &CriticalSection::at);
  Duration free_from;
  for (CriticalSection& section : task.critical_sections) {
    section.at = std::max(section.at, free_from);
    section.length = grown(section.length, growth);
    free_from = section.at + section.length;
  }
  task.wcet = std::max(grown(task.wcet, growth), free_from);
}

}  // namespace

Scenario with_longer_execution_times(Scenario scenario, Decimal growth) {
  for (TaskId id = 0; id < scenario.task_count(); ++id) grow(scenario.task(id), growth);
  for (RealtimeTask& task : scenario.realtime_tasks) task.blocking = grown(task.blocking, growth);
  return scenario;
}

Scenario with_margin_applied(Scenario scenario) {
  const std::optional<Decimal> margin = std::exchange(scenario.optimize.margin, std::nullopt);
  return margin ? with_longer_execution_times(std::move(scenario), *margin) : std::move(scenario);
}

}  // namespace vigil
