#include "sim/engines/native/sections.hpp"

#include <algorithm>
#include <cassert>

namespace vigil::native {
namespace {

/// The first critical section that the job has not begun, or null.
const PlannedCriticalSection* next_critical_section(const LiveTask& task) {
  const std::vector<PlannedCriticalSection>& all = task.given->critical_sections;
  const auto next = std::partition_point(
      all.begin(), all.end(), [&](const auto& section) { return section.at < task.executed; });
  return next == all.end() ? nullptr : &*next;
}

}  // namespace

std::optional<ResourceId> Sections::held_by(const LiveTask& task) const {
  const std::size_t index = index_of(task);
  return index < under_way_.size() ? under_way_[index].resource : std::nullopt;
}

const Section* Sections::in_the_way_of(const LiveTask& task) const {
  const PlannedCriticalSection* next = next_critical_section(task);
  if (next == nullptr || next->at != task.executed) return nullptr;
  for (const Section& section : under_way_) {
    if (section.resource == next->resource) return &section;
  }
  return nullptr;
}

bool Sections::admits(const LiveTask& task) const {
  const auto keeps_out = [&](const Section& section) {
    if (!section.resource) return false;
    const std::optional<Duration> ceiling = plan_->resources[*section.resource].shortest_deadline;
    return ceiling && *ceiling <= task.given->deadline;
  };
  return task.executed > Duration{} || std::ranges::none_of(under_way_, keeps_out);
}

bool Sections::acts_like(const Sections& other) const {
  return std::ranges::equal(under_way_, other.under_way_, {}, &Section::place, &Section::place);
}

Duration Sections::work_before_critical_section(const LiveTask& task) {
  const PlannedCriticalSection* next = next_critical_section(task);
  return next != nullptr ? next->at - task.executed : Duration{max_ticks};
}

void Sections::begin(const LiveTask& task, Instant first_tick) {
  assert(!(task.is_check && check_));
  Section section{.place = task.place, .span = {first_tick}};
  if (const std::optional<AtomicSections>& atomic = task.given->atomic) {
    section.raised_priority = atomic->threshold;
    section.left = atomic->length;
  } else {
    assert(in_the_way_of(task) == nullptr);
    const PlannedCriticalSection& critical = *next_critical_section(task);
    section.resource = critical.resource;
    if (plan_->locking == Locking::ceiling && !plan_->edf)
      section.raised_priority = plan_->resources[critical.resource].ceiling;
    section.left = critical.length();
  }
  under_way_.push_back(section);
  if (task.is_check) check_ = task.place;
}

void Sections::close(const LiveTask& task, std::size_t index, Instant now, Tracer& tracer) {
  const auto section = under_way_.begin() + static_cast<std::ptrdiff_t>(index);
  const std::int64_t job = task.jobs.oldest().number;
  if (const std::optional<ResourceId> resource = section->resource) {
    tracer.hold({section->span.start, now, task.jobs.task(), job, *resource});
  } else {
    tracer.section({section->span.start, section->span.end, task.jobs.task(), job});
  }
  under_way_.erase(section);
  if (task.is_check) check_.reset();
}

}  // namespace vigil::native
