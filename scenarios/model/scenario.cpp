#include "scenarios/model/scenario.hpp"

#include <algorithm>

namespace vigil {

const Task& Scenario::task(TaskId id) const {
  if (is_security(id)) return security_task(id);
  return realtime_tasks[id];
}

Task& Scenario::task(TaskId id) {
  if (is_security(id)) return security_tasks[id - realtime_tasks.size()];
  return realtime_tasks[id];
}

Duration Scenario::deadline(TaskId id) const {
  return is_security(id) ? task(id).period : realtime_tasks[id].relative_deadline();
}

std::optional<TaskId> Scenario::find_task(std::string_view task_name) const {
  for (TaskId id = 0; id < task_count(); ++id) {
    if (task(id).name == task_name) return id;
  }
  return std::nullopt;
}

std::vector<TaskId> Scenario::predecessors(TaskId check) const {
  std::vector<TaskId> ids;
  for (const std::string& task_name : security_task(check).after)
    ids.push_back(find_task(task_name).value());
  return ids;
}

Policy Scenario::policy() const {
  if (server.policy) return *server.policy;
  if (server.max_bandwidth) return Policy::deferrable;
  return server == Server{} && !has_open_period() ? Policy::background : Policy::opportunistic;
}

bool Scenario::has_open_period() const {
  return std::any_of(security_tasks.begin(), security_tasks.end(),
                     [](const SecurityTask& check) { return check.is_open(); });
}

bool Scenario::is_plan() const {
  return !has_open_period() && (policy() == Policy::background || (server.budget && server.period));
}

bool Scenario::sheds(TaskId id) const {
  return escalation &&
         std::count(escalation->shed.begin(), escalation->shed.end(), task(id).name) > 0;
}

}  // namespace vigil
