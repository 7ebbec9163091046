#include <algorithm>

#include "analysis/numeric/bisect.hpp"
#include "analysis/sensitivity/margins.hpp"
#include "analysis/sensitivity/variant_analysis.hpp"

namespace vigil {
namespace {

std::optional<Duration> longest_section(const Plan& plan, std::size_t place,
                                        VariantAnalysis& test) {
  TaskSet tasks{plan};
  const std::vector<AnalyzedTask> as_given = tasks.checks;
  const auto bearable = [&](Duration length) {
    const Duration rest = at_slowest_speed(plan.processor, length) - 1_ticks;
    for (std::size_t i = 0; i < as_given.size(); ++i)
      tasks.checks[i].section_rest = i == place ? rest : std::min(rest, as_given[i].section_rest);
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
  for (std::size_t place = 0; place < plan.check_order.size(); ++place) {
    const TaskId id = plan.check_order[place];
    if (plan.task(id).atomic) margins.push_back({id, longest_section(plan, place, test)});
  }
  return margins;
}

}  // namespace vigil
