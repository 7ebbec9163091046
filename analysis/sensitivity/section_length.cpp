#include <algorithm>

#include "analysis/numeric/bisect.hpp"
#include "analysis/sensitivity/margins.hpp"
#include "analysis/sensitivity/variant_analysis.hpp"

namespace vigil {
namespace {

std::optional<Duration> longest_section(const Plan& plan, std::size_t place, std::size_t section,
                                        VariantAnalysis& test) {
  TaskSet tasks{plan};
  const std::vector<AnalyzedTask> as_given = tasks.checks;
  const auto bearable = [&](Duration length) {
    const Duration rest = at_slowest_speed(plan.processor, length) - 1_ticks;
    tasks.checks = as_given;
    for (AnalyzedTask& check : tasks.checks) {
      check.last_section_rest = {};  // The margin must hold wherever the sections then fall.
      for (Section& other : check.sections) other.rest = std::min(other.rest, rest);
    }
    tasks.checks[place].sections[section].rest = rest;
    const std::vector<bool> met = test.deadlines_met(tasks);
    return std::all_of(tasks.realtime.begin(), tasks.realtime.end(),
                       [&](const AnalyzedTask& task) { return met[task.id]; });
  };
  Duration beyond_every_deadline = plan.task(as_given[place].id).wcet;
  for (const AnalyzedTask& task : tasks.realtime)
    beyond_every_deadline = std::max(beyond_every_deadline, sum(task.deadline, 1_ticks));
  // Lengths are work, and a fast processor gets through more of it before the same deadline.
  while (beyond_every_deadline != endless &&
         at_slowest_speed(plan.processor, beyond_every_deadline) < beyond_every_deadline) {
    if (!bearable(beyond_every_deadline)) break;
    beyond_every_deadline = times(2, beyond_every_deadline);
  }
  if (bearable(beyond_every_deadline)) return std::nullopt;
  return last_that_holds({}, beyond_every_deadline, bearable);
}

}  // namespace

std::vector<SectionMargin> section_margins(const Plan& plan) {
  VariantAnalysis test;
  std::vector<SectionMargin> margins;
  const TaskSet tasks{plan};
  for (std::size_t place = 0; place < tasks.checks.size(); ++place) {
    const AnalyzedTask& check = tasks.checks[place];
    for (std::size_t section = 0; section < check.sections.size(); ++section)
      margins.push_back({check.id, longest_section(plan, place, section, test),
                         check.sections[section].resource});
  }
  return margins;
}

}  // namespace vigil
