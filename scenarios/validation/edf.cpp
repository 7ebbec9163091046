// What Vigil has no rules or no proof for under earliest deadline first.
#include <fmt/format.h>

#include "scenarios/model/keywords.hpp"
#include "scenarios/model/priorities.hpp"
#include "scenarios/text/strings.hpp"
#include "scenarios/validation/subject.hpp"

namespace vigil {
namespace {

void require_above_all(const Subject& subject, std::string_view key, const Scenario& scenario,
                       const std::optional<std::string>& above) {
  if (!above || means_above_all(scenario, *above)) return;
  subject.fail(key, fmt::format("above {} has no meaning under earliest-deadline-first, where "
                                "tasks have no fixed priorities; write 'above: all'{}",
                                in_quotes(*above),
                                *above == "all" ? ", and rename the task of that name" : ""));
}

void validate_resources_under_edf(const IndexedScenario& whole, TaskId user) {
  const Scenario& scenario = whole.scenario;
  if (scenario.locking != Locking::ceiling) {
    Subject(whole, "", "")
        .fail("locking",
              fmt::format("'locking: {}' is not modelled under earliest-deadline-first; use "
                          "'locking: ceiling', which is then the stack resource policy",
                          keyword(scenario.locking)));
  }
  for (TaskId id = 0; id < scenario.realtime_tasks.size(); ++id) {
    if (scenario.realtime_tasks[id].jitter == Duration{}) continue;
    Subject(whole, id).fail(
        "jitter", fmt::format("jitter cannot be used with the critical_sections of {} under "
                              "earliest-deadline-first, as a late job could wait for the whole job "
                              "of a task that locks nothing; remove one, or use fixed priorities",
                              in_quotes(scenario.task(user).name)));
  }
}

}  // namespace

void validate_edf(const IndexedScenario& whole) {
  const Scenario& scenario = whole.scenario;
  require_above_all(Subject(whole, "server", "server"), "above", scenario, scenario.server.above);
  if (scenario.escalation)
    require_above_all(Subject(whole, "escalation", "escalation"), "above", scenario,
                      scenario.escalation->above);
  std::optional<TaskId> first_user;
  for (TaskId id = 0; id < scenario.task_count(); ++id) {
    const Task& task = scenario.task(id);
    const Subject subject(whole, id);
    if (task.atomic) require_above_all(subject, "atomic.above", scenario, task.atomic->above);
    if (task.critical_sections.empty()) continue;
    if (!first_user) first_user = id;
    if (scenario.is_security(id) && (scenario.server.above || scenario.escalation)) {
      subject.fail(
          "critical_sections",
          "under earliest-deadline-first, a check cannot have critical_sections in a raised "
          "server; remove server.above and the escalation, or use fixed priorities");
    }
  }
  if (first_user) validate_resources_under_edf(whole, *first_user);
}

}  // namespace vigil
