#include "viz/text/blocking.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "viz/text/wording.hpp"

namespace vigil {
namespace {

/// "logging holding bus (2 ms) and the stated `blocking` (1 ms)".
std::string blockers_in_words(const Plan& plan, const TaskBounds& bounds) {
  const TimeFormat time{plan.tick_ns};
  std::vector<std::pair<std::string, Duration>> parts;
  Duration stated = bounds.blocking;
  for (const Blocker& blocker : bounds.blockers) {
    const std::string& name = plan.task(blocker.task).name;
    parts.emplace_back(blocker.resource ? fmt::format("{} holding {}", name,
                                                      plan.resources[*blocker.resource].name)
                                        : name + ", non-preemptive",
                       blocker.time);
    stated -= blocker.time;
  }
  if (stated > Duration{}) parts.emplace_back("the stated `blocking`", stated);
  if (parts.size() == 1) return parts.front().first;
  std::vector<std::string> words;
  words.reserve(parts.size());
  for (const auto& [who, length] : parts)
    words.push_back(fmt::format("{} ({})", who, time.exact(length)));
  return listed_names(words);
}

std::string section_margin_line(const Plan& plan, const SectionMargin& margin, bool is_alone) {
  const std::string& name = plan.task(margin.check).name;
  const std::string_view proviso = is_alone ? "" : ", if no other section of a check is longer";
  const std::string length = exact_or_dash(TimeFormat{plan.tick_ns}, margin.longest);
  if (!margin.resource) {
    return margin.longest
               ? fmt::format("The real-time tasks can bear atomic sections of {} up to {}{}.", name,
                             length, proviso)
               : fmt::format(
                     "Atomic sections of {} cannot make a real-time task miss, however long.",
                     name);
  }
  const std::string& resource = plan.resources[*margin.resource].name;
  return margin.longest
             ? fmt::format("{} may hold {} for up to {}{}.", name, resource, length, proviso)
             : fmt::format("{} cannot make a real-time task miss by holding {}, however long.",
                           name, resource);
}

}  // namespace

Table blocking_table(const Plan& plan, const Bounds& bounds) {
  Table table{"Blocking", {{"task", Align::left}, {"charged"}, {"by", Align::left}}};
  for (const std::vector<TaskId>* order : {&plan.realtime_order, &plan.check_order}) {
    for (const TaskId id : *order) {
      const TaskBounds& task = bounds.tasks[id];
      if (task.blockers.empty()) continue;
      table.rows.push_back({plan.task(id).name, TimeFormat{plan.tick_ns}.exact(task.blocking),
                            blockers_in_words(plan, task)});
    }
  }
  return table;
}

std::vector<Text> inversion_lines(const Plan& plan, const Bounds& bounds) {
  std::map<ResourceId, PriorityInversion> by_resource;
  for (const TaskBounds& task : bounds.tasks) {
    if (task.inversion) by_resource.emplace(task.inversion->resource, *task.inversion);
  }
  std::vector<Text> lines;
  lines.reserve(by_resource.size());
  for (const auto& [resource, inversion] : by_resource) {
    lines.emplace_back(
        fmt::format("PRIORITY INVERSION: {} can wait for {} while its holder, {}, is preempted by "
                    "a task between them. `locking: inheritance` or `ceiling` bounds the wait.",
                    plan.task(inversion.waiter).name, plan.resources[resource].name,
                    plan.task(inversion.holder).name),
        Tone::bad);
  }
  return lines;
}

std::vector<Text> section_margin_lines(const Plan& plan,
                                       const std::vector<SectionMargin>& margins) {
  std::vector<Text> lines;
  for (const SectionMargin& margin : margins) {
    if (margin.longest != Duration{})
      lines.emplace_back(section_margin_line(plan, margin, margins.size() == 1));
  }
  return lines;
}

}  // namespace vigil
