#include "tests/explorer/judge.hpp"

#include <fmt/format.h>

namespace vigil::explorer {

std::vector<std::string> refuted_claims(const Scenario& scenario, const Truth& truth,
                                        const Bounds& bounds) {
  std::vector<std::string> refuted;
  for (TaskId id = 0; id < truth.tasks.size(); ++id) {
    const Task& task = scenario.task(id);
    const TaskTruth& worst = truth.tasks[id];
    const TaskBounds& claimed = bounds.tasks.at(id);
    const auto compare = [&](std::string_view measure, std::optional<Duration> reached,
                             std::optional<Duration> bound) {
      if (!reached || !bound || *reached <= *bound) return;
      refuted.push_back(fmt::format("{}: a {} of {} is above the bound of {}", task.name, measure,
                                    reached->ticks(), bound->ticks()));
    };
    compare("response", worst.response, claimed.response);
    compare("latency", worst.latency, claimed.latency);
    // A job that is dropped has no response, so only the verdicts can be wrong about it.
    const bool called_safe = claimed.verdict == Verdict::schedulable ||
                             bounds.verdict == Verdict::schedulable ||
                             (task.critical && bounds.critical_tasks_safe);
    if (worst.misses && called_safe)
      refuted.push_back(fmt::format("{}: it is called safe, but can miss its deadline", task.name));
  }
  return refuted;
}

}  // namespace vigil::explorer
