#include <algorithm>
#include <map>
#include <numeric>

#include <fmt/format.h>

#include "scenarios/text/strings.hpp"
#include "scenarios/validation/subject.hpp"

namespace vigil {
namespace {

std::string section_key(std::size_t index, std::string_view key) {
  return fmt::format("critical_sections.{}.{}", index, key);
}

void validate_critical_section(const Subject& subject, const Task& task, std::size_t index) {
  const CriticalSection& section = task.critical_sections[index];
  if (trimmed(section.resource).empty())
    subject.fail(section_key(index, "resource"), "the resource has no name; give it one");
  subject.printable_name(section.resource, section_key(index, "resource"));
  subject.positive(section_key(index, "length"), section.length);
  subject.not_negative(section_key(index, "at"), section.at);
  if (section.length <= task.wcet - section.at) return;
  subject.fail(
      section_key(index, "length"),
      fmt::format("the critical section on {}, of {} at {}, ends after the wcet of {}; shorten it "
                  "or start it earlier, or use a finer tick if times were rounded",
                  in_quotes(section.resource), subject.show(section.length),
                  subject.show(section.at), subject.show(task.wcet)));
}

void refuse_nesting(const Subject& subject, const std::vector<CriticalSection>& sections) {
  std::vector<std::size_t> order(sections.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return sections[a].at < sections[b].at; });
  for (std::size_t i = 1; i < order.size(); ++i) {
    const CriticalSection& first = sections[order[i - 1]];
    const CriticalSection& second = sections[order[i]];
    if (second.at >= first.at + first.length) continue;
    subject.fail(
        section_key(order[i], "at"),
        fmt::format("the critical sections on {} and {} overlap, and nesting is not modelled; "
                    "start the second at {} or later, make them one section and give both "
                    "resources one name, or use a finer tick if times were rounded",
                    in_quotes(first.resource), in_quotes(second.resource),
                    subject.show(first.at + first.length)));
  }
}

/// "Bus" and "bus" would be two resources, and their users would not block each other.
void refuse_lookalike_resources(const IndexedScenario& whole) {
  std::map<std::string, std::string_view> spellings;
  for (TaskId id = 0; id < whole.scenario.task_count(); ++id) {
    const std::vector<CriticalSection>& sections = whole.scenario.task(id).critical_sections;
    for (std::size_t index = 0; index < sections.size(); ++index) {
      const std::string& name = sections[index].resource;
      const std::string_view first = spellings.emplace(canonical_key(name), name).first->second;
      if (first == name) continue;
      Subject(whole, id).fail(section_key(index, "resource"),
                              fmt::format("the resources {} and {} differ only in case or spacing; "
                                          "spell them alike if they are one, or else rename one",
                                          in_quotes(first), in_quotes(name)));
    }
  }
}

}  // namespace

void validate_sections(const IndexedScenario& whole) {
  for (TaskId id = 0; id < whole.scenario.task_count(); ++id) {
    const Task& task = whole.scenario.task(id);
    if (!task.atomic && task.critical_sections.empty()) continue;
    const Subject subject(whole, id);
    if (task.atomic) {
      subject.positive("atomic.length", task.atomic->length);
      subject.above("atomic.above", task.atomic->above);
    }
    if (task.critical_sections.empty()) continue;
    if (task.atomic) {
      subject.fail("critical_sections",
                   "critical_sections and atomic (or 'preemptive: false') cannot be in one task, "
                   "as their sections would chain into longer ones; keep one");
    }
    if (whole.scenario.processor) {
      subject.fail(
          "critical_sections",
          "critical_sections cannot be used with a processor block, where they could begin and end "
          "within a tick; remove the block, and give the times at the slowest speed");
    }
    for (std::size_t index = 0; index < task.critical_sections.size(); ++index)
      validate_critical_section(subject, task, index);
    refuse_nesting(subject, task.critical_sections);
  }
  refuse_lookalike_resources(whole);
}

}  // namespace vigil
