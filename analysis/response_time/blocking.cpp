#include "analysis/response_time/blocking.hpp"

#include <algorithm>
#include <map>

namespace vigil {
namespace {

using Blockers = std::vector<Blocker>;

template <typename Blocks>
void add_sections(const AnalyzedTask& task, const Blocks& blocks, Blockers& candidates) {
  for (const Section& section : task.sections) {
    if (section.rest > Duration{} && blocks(section))
      candidates.push_back({task.id, section.resource, section.rest});
  }
}

Blockers realtime_sections_that_block(const TaskSet& tasks, Priority priority) {
  Blockers candidates;
  const auto reaches = [&](const Section& section) { return tasks.reach(section) >= priority; };
  for (const std::size_t place : tasks.realtime_with_sections) {
    if (tasks.realtime[place].priority < priority)
      add_sections(tasks.realtime[place], reaches, candidates);
  }
  return candidates;
}

/// One section of the checks is under way at a time, so only the longest that `blocks` counts.
template <typename Blocks>
std::optional<Blocker> longest_check_section(const TaskSet& tasks, std::size_t from_place,
                                             const Blocks& blocks,
                                             std::optional<TaskId> except = std::nullopt) {
  std::optional<Blocker> longest;
  for (std::size_t place = from_place; place < tasks.checks.size(); ++place) {
    if (tasks.checks[place].id == except) continue;
    for (const Section& section : tasks.checks[place].sections) {
      if (section.rest > (longest ? longest->time : Duration{}) && blocks(section))
        longest = {tasks.checks[place].id, section.resource, section.rest};
    }
  }
  return longest;
}

std::optional<Blocker> check_section_that_reaches(const TaskSet& tasks, Priority priority,
                                                  std::optional<TaskId> except = std::nullopt) {
  return longest_check_section(
      tasks, 0, [&](const Section& section) { return tasks.reach(section) >= priority; }, except);
}

/// The longest of the candidates in each group.
template <typename GroupOf>
Blocking longest_by(const Blockers& candidates, const GroupOf& group_of) {
  std::map<std::size_t, Blocker> longest;
  for (const Blocker& candidate : candidates) {
    Blocker& held = longest.try_emplace(group_of(candidate), candidate).first->second;
    if (candidate.time > held.time) held = candidate;
  }
  Blocking blocking;
  for (const auto& [group, blocker] : longest) blocking.blockers.push_back(blocker);
  return blocking;
}

/// Which of the real-time candidates, and of the check's section, can be under way together.
///
/// A section that raises its job's priority keeps the other candidates from beginning, so there is
/// one of those. Under inheritance, holding a resource raises nothing until someone waits, so each
/// lower task can hold one, and each resource can be held once (Sha, Rajkumar and Lehoczky, 1990).
/// `apart`: the check's section may have begun beside any other, as after an escalation.
Blocking together(const TaskSet& tasks, Blockers candidates, const std::optional<Blocker>& check,
                  bool apart) {
  const bool inherits = tasks.locking == Locking::inheritance;
  apart = apart || inherits;
  if (check && !apart) candidates.push_back(*check);
  Blocking blocking;
  if (!candidates.empty()) {
    constexpr std::size_t raised = max_ticks;
    const auto group = [&](const Blocker& blocker, std::size_t own) {
      return inherits && blocker.resource ? own : raised;
    };
    const Blocking by_task =
        longest_by(candidates, [&](const Blocker& b) { return group(b, b.task); });
    const Blocking by_resource =
        longest_by(candidates, [&](const Blocker& b) { return group(b, b.resource.value_or(0)); });
    blocking = by_resource.time() < by_task.time() ? by_resource : by_task;
  }
  if (check && apart) blocking.blockers.push_back(*check);
  return blocking;
}

}  // namespace

Duration Blocking::time() const {
  Duration total;
  for (const Blocker& blocker : blockers) total = sum(total, blocker.time);
  return total;
}

Blocking blocking_of_task(const TaskSet& tasks, const AnalyzedTask& task) {
  // A task below the server meets the checks' sections as the server's interference.
  const std::optional<Blocker> check = task.priority > tasks.server.priority
                                           ? check_section_that_reaches(tasks, task.priority)
                                           : std::nullopt;
  return together(tasks, realtime_sections_that_block(tasks, task.priority), check,
                  tasks.highest_server_priority() > task.priority);
}

/// Only a job with a later deadline blocks, so its relative deadline is longer than `due`. Under
/// the stack resource policy its resource must also have a user whose job can be due by then
/// (Baker, 1991).
Blocking blocking_under_edf(const TaskSet& tasks, const AnalyzedTask& task,
                            std::optional<Duration> due) {
  const Duration earliest = due.value_or(task.deadline - task.jobs.jitter);
  const auto blocks_until = [&](Duration latest) {
    return [&tasks, latest](const Section& section) {
      return !section.resource || tasks.resources[*section.resource].shortest_deadline <= latest;
    };
  };
  Blockers candidates;
  for (const std::size_t place : tasks.realtime_with_sections) {
    const AnalyzedTask& other = tasks.realtime[place];
    if (other.id != task.id && other.deadline > earliest)
      add_sections(other, blocks_until(due.value_or(other.deadline - 1_ticks)), candidates);
  }
  std::optional<Blocker> check;
  if (task.priority > tasks.server.priority)
    check = longest_check_section(tasks, 0, blocks_until(due.value_or(Duration{max_ticks})));
  return together(tasks, std::move(candidates), check, tasks.escalation.has_value());
}

Blocking blocking_of_check(const TaskSet& tasks, std::size_t place) {
  const Priority priority =
      tasks.checks[place].escalation_only ? tasks.highest_server_priority() : tasks.server.priority;
  const std::optional<Blocker> lower_check =
      longest_check_section(tasks, place + 1, [](const Section&) { return true; });
  return together(tasks, realtime_sections_that_block(tasks, priority), lower_check,
                  tasks.escalation.has_value());
}

Duration blocking_by_realtime(const TaskSet& tasks, Priority priority) {
  return together(tasks, realtime_sections_that_block(tasks, priority), std::nullopt, false).time();
}

Duration blocking_down_to_server(const TaskSet& tasks, const PlannedServer& server,
                                 std::optional<TaskId> except) {
  const std::size_t above = tasks.count_above(server.priority);
  const std::optional<Blocker> check =
      above == 0 ? std::nullopt
                 : check_section_that_reaches(tasks, tasks.realtime[above - 1].priority, except);
  return together(tasks, realtime_sections_that_block(tasks, server.priority), check,
                  tasks.escalation.has_value())
      .time();
}

Duration longest_section_rest(const TaskSet& tasks, std::size_t from_place) {
  return longest_check_section(tasks, from_place, [](const Section&) { return true; })
      .value_or(Blocker{})
      .time;
}

std::optional<PriorityInversion> unbounded_inversion(const TaskSet& tasks, Priority priority) {
  if (tasks.locking != Locking::none) return std::nullopt;
  for (ResourceId resource = 0; resource < tasks.resources.size(); ++resource) {
    const auto& [highest, lowest, check, shortest_deadline] = tasks.resources[resource];
    if (!highest) continue;  // Checks never wait for each other.
    const bool task_waits = highest->priority >= priority;
    const bool task_holds = lowest->priority < priority;
    if (task_waits && task_holds) return PriorityInversion{highest->id, lowest->id, resource};
    if (!check) continue;
    if (task_waits && tasks.server.priority < priority)
      return PriorityInversion{highest->id, *check, resource};
    if (task_holds && tasks.highest_server_priority() >= priority)
      return PriorityInversion{*check, lowest->id, resource};
  }
  return std::nullopt;
}

std::optional<PriorityInversion> unbounded_inversion_of_server(const TaskSet& tasks) {
  const std::optional<PriorityInversion> normal = unbounded_inversion(tasks, tasks.server.priority);
  return normal ? normal : unbounded_inversion(tasks, tasks.highest_server_priority());
}

}  // namespace vigil
