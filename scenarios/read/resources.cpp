#include "scenarios/read/resources.hpp"

#include <map>
#include <set>
#include <string_view>

#include <fmt/format.h>

#include "scenarios/text/strings.hpp"

namespace vigil {

void note_unshared_resource(const Scenario& scenario, std::vector<std::string>& notes) {
  std::map<std::string_view, std::set<TaskId>> users;
  for (TaskId id = 0; id < scenario.task_count(); ++id) {
    for (const CriticalSection& section : scenario.task(id).critical_sections)
      users[section.resource].insert(id);
  }
  std::erase_if(users, [](const auto& entry) { return entry.second.size() > 1; });
  if (users.empty()) return;
  const auto& [resource, tasks] = *users.begin();
  notes.push_back(fmt::format(
      "only task {} uses the resource {}{}; if it is shared, spell it alike in every task",
      in_quotes(scenario.task(*tasks.begin()).name), in_quotes(resource),
      users.size() > 1 ? fmt::format(" (one of {} with a single user)", users.size()) : ""));
}

}  // namespace vigil
