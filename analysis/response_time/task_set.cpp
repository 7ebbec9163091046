#include "analysis/response_time/task_set.hpp"

#include <algorithm>

namespace vigil {
namespace {

/// The arrival curve of a list of releases, as in `JobStream::min_distances`. For a long list only
/// the first entries are worked out; sums of those are a safe stand-in for the rest.
std::vector<Duration> min_distances(const std::vector<Instant>& releases) {
  constexpr std::size_t most_pairs = 200'000;
  std::vector<Duration> distances{Duration{}};
  for (std::size_t k = 1; k < releases.size() && (k - 1) * releases.size() < most_pairs; ++k) {
    Duration least = endless;
    for (std::size_t i = k; i < releases.size(); ++i)
      least = std::min(least, releases[i] - releases[i - k]);
    distances.push_back(least);
  }
  return distances;
}

AnalyzedTask analyzed_task(const Plan& plan, TaskId id) {
  const PlannedTask& given = plan.task(id);
  AnalyzedTask task{.id = id,
                    .priority = given.priority,
                    .jobs = jobs_of(plan, id),
                    .deadline = given.deadline,
                    .blocking = at_slowest_speed(plan.processor, given.blocking),
                    .shed = given.shed,
                    .escalation_only = given.escalation_only};
  if (given.atomic) {
    const Duration length = std::min(given.wcet, given.atomic->length);
    task.sections.push_back({.rest = at_slowest_speed(plan.processor, length) - 1_ticks,
                             .threshold = given.atomic->threshold});
    // At a varying speed, sections have no fixed place in a job's ticks.
    if (!plan.processor) {
      const std::int64_t count =
          std::max(ceil_div(given.wcet, length), given.atomic->count_before_growth);
      task.last_section_rest =
          std::max(given.wcet - 1_ticks - times(count - 1, length), Duration{});
    }
  }
  for (const PlannedCriticalSection& held : given.critical_sections) {
    auto same = std::find_if(task.sections.begin(), task.sections.end(),
                             [&](const Section& known) { return known.resource == held.resource; });
    if (same == task.sections.end()) same = task.sections.insert(same, {.resource = held.resource});
    same->rest = std::max(same->rest, held.length() - 1_ticks);
  }
  return task;
}

std::vector<ResourceUsers> resource_users(const Plan& plan) {
  std::vector<ResourceUsers> resources(plan.resources.size());
  if (resources.empty()) return resources;
  for (const TaskId id : plan.realtime_order) {
    for (const PlannedCriticalSection& section : plan.task(id).critical_sections) {
      ResourceUsers& users = resources[section.resource];
      users.lowest = {id, plan.task(id).priority};
      if (!users.highest) users.highest = users.lowest;
      users.shortest_deadline = plan.resources[section.resource].shortest_deadline.value();
    }
  }
  for (const TaskId id : plan.check_order) {
    for (const PlannedCriticalSection& section : plan.task(id).critical_sections)
      resources[section.resource].check = id;
  }
  return resources;
}

}  // namespace

Duration at_slowest_speed(const std::optional<Processor>& processor, Duration work) {
  if (!processor || processor->profile.empty()) return work;
  const std::vector<SpeedStep>& profile = processor->profile;
  Decimal slowest = profile.front().from == Instant{} ? profile.front().speed : Decimal{1, 1};
  for (const SpeedStep& step : profile) slowest = std::min(slowest, step.speed);
  return saturated((Wide{work.ticks()} * slowest.denominator + slowest.numerator - 1) /
                   slowest.numerator);
}

JobStream jobs_of(const Plan& plan, TaskId id) {
  const PlannedTask& task = plan.task(id);
  JobStream jobs{at_slowest_speed(plan.processor, task.wcet), task.period, task.jitter};
  if (task.escalation_only)
    jobs.total = times(ceil_div(plan.escalation->duration, task.period), jobs.cost);
  if (!task.releases) return jobs;
  const std::vector<Duration> distances = min_distances(*task.releases);
  if (distances.size() > 1) jobs.period = std::min(jobs.period, distances[1]);
  // A total too large to count is as good as periodic for ever.
  jobs.total = times(std::ssize(*task.releases), jobs.cost);
  if (distances.size() > 1 && jobs.total != endless) {
    jobs.min_distances = std::make_shared<const std::vector<Duration>>(distances);
  }
  return jobs;
}

TaskSet::TaskSet(const Plan& plan)
    : server(plan.server),
      escalation(plan.escalation),
      edf(plan.edf),
      locking(plan.locking),
      resources(resource_users(plan)),
      context_switch(at_slowest_speed(plan.processor, plan.context_switch)) {
  realtime.reserve(plan.realtime_order.size());
  checks.reserve(plan.check_order.size());
  for (const TaskId id : plan.realtime_order) realtime.push_back(analyzed_task(plan, id));
  for (const TaskId id : plan.check_order) checks.push_back(analyzed_task(plan, id));
  for (std::size_t place = 0; place < realtime.size(); ++place) {
    if (!realtime[place].sections.empty()) realtime_with_sections.push_back(place);
  }
}

Priority TaskSet::reach(const Section& section) const {
  if (!section.resource) return section.threshold;
  const ResourceUsers& users = resources[*section.resource];
  if (!users.highest) return highest_server_priority();
  return users.check ? std::max(users.highest->priority, highest_server_priority())
                     : users.highest->priority;
}

std::size_t TaskSet::count_above(Priority priority) const {
  const auto is_above = [&](const AnalyzedTask& task) { return task.priority > priority; };
  return std::partition_point(realtime.begin(), realtime.end(), is_above) - realtime.begin();
}

Workload TaskSet::realtime_above(Priority priority) const {
  Workload workload;
  std::for_each_n(realtime.begin(), count_above(priority),
                  [&](const AnalyzedTask& task) { workload.add(task.jobs); });
  return workload;
}

}  // namespace vigil
