#include "scenarios/model/growth.hpp"

#include <algorithm>

namespace vigil {
namespace {

Duration grown(Duration time, Decimal growth) {
  const Wide added =
      (Wide{time.ticks()} * growth.numerator + growth.denominator - 1) / growth.denominator;
  return Duration{static_cast<std::int64_t>(std::min<Wide>(time.ticks() + added, max_ticks))};
}

void grow(Task& task, Duration switching, Decimal growth) {
  if (task.atomic && task.atomic->length) task.atomic->length = grown(*task.atomic->length, growth);
  // Sections keep their order, and move later only as far as they must to stay apart.
  std::ranges::sort(task.critical_sections, {}, &CriticalSection::at);
  Duration free_from;
  for (CriticalSection& section : task.critical_sections) {
    section.at = std::max(section.at, free_from);
    section.length = grown(section.length, growth);
    free_from = section.at + section.length;
  }
  task.wcet = std::max(grown(task.wcet + switching, growth) - switching, free_from);
}

}  // namespace

Scenario with_longer_execution_times(Scenario scenario, Decimal growth) {
  for (TaskId id = 0; id < scenario.task_count(); ++id)
    grow(scenario.task(id), scenario.switching_time(id), growth);
  for (RealtimeTask& task : scenario.realtime_tasks) task.blocking = grown(task.blocking, growth);
  return scenario;
}

Plan resolve_grown(const Scenario& scenario, Decimal growth) {
  Plan plan = resolve(with_longer_execution_times(scenario, growth));
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    const Task& given = scenario.task(id);
    std::optional<AtomicSections>& sections = plan.tasks[id].atomic;
    if (sections && given.atomic && given.atomic->length)
      sections->count_before_growth =
          ceil_div(given.wcet + scenario.switching_time(id), *given.atomic->length);
  }
  return plan;
}

}  // namespace vigil
