#include "analysis/response_time/blocking.hpp"

#include <algorithm>

namespace vigil {

Duration blocking_by_checks(const TaskSet& tasks, Priority priority) {
  Duration longest;
  for (const AnalyzedTask& check : tasks.checks) {
    if (check.section_threshold >= priority) longest = std::max(longest, check.section_rest);
  }
  return longest;
}

Duration blocking_above_server(const TaskSet& tasks, const PlannedServer& server) {
  const std::size_t above = tasks.count_above(server.priority);
  return above == 0 ? Duration{} : blocking_by_checks(tasks, tasks.realtime[above - 1].priority);
}

Duration longest_section_rest(const TaskSet& tasks, std::size_t from_place) {
  Duration longest;
  for (std::size_t place = from_place; place < tasks.checks.size(); ++place)
    longest = std::max(longest, tasks.checks[place].section_rest);
  return longest;
}

}  // namespace vigil
