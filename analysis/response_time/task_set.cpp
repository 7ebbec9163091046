#include "analysis/response_time/task_set.hpp"

#include "scenarios/model/priorities.hpp"

namespace vigil {
namespace {

AnalyzedTask ranked_check(const Scenario& plan, TaskId id) {
  const SecurityTask& check = plan.security_task(id);
  AnalyzedTask ranked{.id = id,
                      .jobs = {at_slowest_speed(plan, check.wcet), check.period},
                      .deadline = check.period,
                      .shed = plan.sheds(id),
                      .finer = check.escalation_only};
  if (ranked.finer)
    ranked.jobs.total = times(ceil_div(plan.escalation->duration, check.period), ranked.jobs.cost);
  if (check.atomic) {
    const Duration length = std::min(check.wcet, check.atomic->length.value_or(check.wcet));
    ranked.section_rest = at_slowest_speed(plan, length) - 1_ticks;
    ranked.above_section = tasks_above_section(plan, *check.atomic);
  }
  return ranked;
}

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

}  // namespace

Duration at_slowest_speed(const Scenario& scenario, Duration work) {
  if (!scenario.processor || scenario.processor->profile.empty()) return work;
  const std::vector<SpeedStep>& profile = scenario.processor->profile;
  Decimal slowest = profile.front().from == Instant{} ? profile.front().speed : Decimal{1, 1};
  for (const SpeedStep& step : profile) slowest = std::min(slowest, step.speed);
  return saturated((Wide{work.ticks()} * slowest.denominator + slowest.numerator - 1) /
                   slowest.numerator);
}

JobStream realtime_jobs(const Scenario& scenario, TaskId id) {
  const RealtimeTask& task = scenario.realtime_tasks[id];
  JobStream jobs{at_slowest_speed(scenario, task.wcet), task.period, task.jitter};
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

TaskSet::TaskSet(const Scenario& plan)
    : server{plan.policy(), plan.server.budget.value_or(Duration{}),
             plan.server.period.value_or(Duration{}), tasks_above_server(plan, plan.server.above)} {
  const std::vector<std::size_t> levels = priority_levels(plan);
  for (const TaskId id : realtime_order(plan)) {
    realtime.push_back({.id = id,
                        .level = levels[id],
                        .jobs = realtime_jobs(plan, id),
                        .deadline = plan.deadline(id),
                        .blocking = at_slowest_speed(plan, plan.realtime_tasks[id].blocking),
                        .shed = plan.sheds(id)});
  }
  for (const TaskId id : security_order(plan)) security.push_back(ranked_check(plan, id));
  if (const std::optional<Escalation>& escalation = plan.escalation) {
    escalated = {Policy::deferrable, escalation->budget, escalation->period,
                 tasks_above_server(plan, escalation->above)};
    escalation_length = escalation->duration;
  }
}

Duration TaskSet::section_blocking(std::size_t rank) const {
  Duration longest;
  for (const AnalyzedTask& check : security) {
    if (check.above_section <= rank) longest = std::max(longest, check.section_rest);
  }
  return longest;
}

Duration TaskSet::section_rest(std::size_t from_rank) const {
  Duration longest;
  for (std::size_t rank = from_rank; rank < security.size(); ++rank) {
    longest = std::max(longest, security[rank].section_rest);
  }
  return longest;
}

Workload TaskSet::top_realtime(std::size_t count) const {
  Workload workload;
  for (std::size_t rank = 0; rank < count; ++rank) workload.add(realtime[rank].jobs);
  return workload;
}

}  // namespace vigil
