#include "tools/workflows/validate/blockers.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <set>

#include "analysis/numeric/saturating.hpp"

namespace vigil {
namespace {

struct LowerSection {
  TaskId task = 0;
  Priority priority;  ///< The task's own.
  Duration at;
  Duration length;
  std::optional<ResourceId> resource;  ///< Absent if it is non-preemptive.
};

/// The sections of lower tasks that can keep the focus from running, the longest first.
std::vector<LowerSection> sections_in_the_way(const Plan& plan, TaskId focus, Duration head_start) {
  const PlannedTask& blocked = plan.task(focus);
  const Duration due = sum(head_start, blocked.deadline) - blocked.jitter;
  const bool by_deadline = plan.edf && !plan.is_check(focus);
  const std::vector<std::size_t> places = plan.priority_places();
  std::vector<LowerSection> sections;
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    const PlannedTask& task = plan.task(id);
    const bool both_checks = plan.is_check(focus) && plan.is_check(id);
    const bool is_lower = both_checks                         ? places[id] > places[focus]
                          : by_deadline && !plan.is_check(id) ? task.deadline > due
                                                              : task.priority < blocked.priority;
    if (!is_lower || id == focus || task.escalation_only) continue;
    if (task.atomic && (both_checks || task.atomic->threshold >= blocked.priority))
      sections.push_back({id, task.priority, {}, std::min(task.atomic->length, task.wcet)});
    for (const PlannedCriticalSection& section : task.critical_sections) {
      const PlannedResource& resource = plan.resources[section.resource];
      if (by_deadline ? resource.shortest_deadline.value_or(endless) <= due
                      : resource.ceiling >= blocked.priority) {
        sections.push_back({id, task.priority, section.at, section.length(), section.resource});
      }
    }
  }
  std::erase_if(sections, [](const LowerSection& section) { return section.length == 1_ticks; });
  std::ranges::stable_sort(sections, std::greater<>{}, &LowerSection::length);
  return sections;
}

/// From a release to the end of the section's first tick, with the processor to itself. A check is
/// taken to come with a full budget at the start of a server period.
Duration time_to_begin(const Plan& plan, const LowerSection& section) {
  const PlannedServer& server = plan.server;
  if (!plan.is_check(section.task) || server.budget == Duration{}) return section.at + 1_ticks;
  return sum(times(section.at / server.budget, server.period), section.at % server.budget, 1_ticks);
}

/// `first`, and the longest sections that can be under way with it: each at a priority and on a
/// resource of its own. Nothing is put on top of a non-preemptive section, nor one under another.
std::vector<LowerSection> pile_up(const LowerSection& first,
                                  const std::vector<LowerSection>& sections) {
  std::vector<LowerSection> pile{first};
  std::set<Priority> priorities{first.priority};
  std::set<std::optional<ResourceId>> resources{first.resource};
  for (const LowerSection& section : sections) {
    if (!section.resource || resources.contains(section.resource) ||
        priorities.contains(section.priority) ||
        (!first.resource && section.priority > first.priority)) {
      continue;
    }
    pile.push_back(section);
    priorities.insert(section.priority);
    resources.insert(section.resource);
  }
  return pile;
}

/// The highest begins last.
BlockingJobs released_in_turn(const Plan& plan, std::vector<LowerSection> pile) {
  std::ranges::sort(pile, std::greater<>{}, &LowerSection::priority);
  BlockingJobs blockers;
  Duration lead;
  for (const LowerSection& section : pile) {
    lead = sum(lead, time_to_begin(plan, section));
    blockers.push_back({section.task, lead});
  }
  std::ranges::reverse(blockers);
  return blockers;
}

}  // namespace

std::vector<BlockingJobs> likely_blockers(const Plan& plan, TaskId focus, Duration head_start) {
  // The longest section is not always the worst, as its task may be unable to begin it in time.
  constexpr std::size_t sections_tried = 3;
  const std::vector<LowerSection> sections = sections_in_the_way(plan, focus, head_start);
  std::vector<BlockingJobs> ways;
  const auto add = [&](std::vector<LowerSection> pile) {
    BlockingJobs blockers = released_in_turn(plan, std::move(pile));
    if (std::ranges::count(ways, blockers) == 0) ways.push_back(std::move(blockers));
  };
  for (std::size_t i = 0; i < std::min(sections_tried, sections.size()); ++i) {
    if (plan.locking != Locking::ceiling) add(pile_up(sections[i], sections));
    add({sections[i]});
  }
  // With no protocol, the lowest holder lets the most tasks in between run first.
  if (plan.locking == Locking::none && !sections.empty())
    add({*std::ranges::min_element(sections, {}, &LowerSection::priority)});
  return ways;
}

}  // namespace vigil
