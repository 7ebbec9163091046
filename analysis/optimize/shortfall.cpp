#include "analysis/optimize/shortfall.hpp"

#include <fmt/format.h>

#include "scenarios/text/time_format.hpp"

namespace vigil {

std::string describe_shortfall(const Scenario& plan, TaskId id, const TaskBounds& bounds) {
  const TimeFormat time{plan.tick_ns};
  const std::string& name = plan.task(id).name;
  const std::string deadline = time.exact(plan.deadline(id));
  if (bounds.verdict == Verdict::undecided) {
    return fmt::format(
        "{} is undecided: so near full load, its analysis stopped at the limit of effort.", name);
  }
  if (bounds.stopped) {
    return fmt::format(
        "{} does not fit: its bound had passed its deadline of {} when the analysis stopped at the "
        "limit of effort.",
        name, deadline);
  }
  if (!bounds.response) {
    return fmt::format(
        "{} does not fit: it has no response bound, as more work can arrive at its priority than "
        "is "
        "sure to be served.",
        name);
  }
  if (*bounds.response > plan.deadline(id) || !bounds.latency) {
    return fmt::format("{} does not fit: its response bound of {} is past its deadline of {}.",
                       name, time.exact(*bounds.response), deadline);
  }
  return fmt::format("{} does not fit: its latency bound of {} is past its max_latency of {}.",
                     name, time.exact(*bounds.latency),
                     time.exact(plan.security_task(id).max_latency.value()));
}

}  // namespace vigil
