#include "tests/support/naive/simulator.hpp"

#include <algorithm>

#include "tests/support/naive/attacks.hpp"
#include "tests/support/naive/machine.hpp"
#include "tests/support/naive/rules.hpp"

namespace vigil {
namespace naive {
namespace {

void count_job(TaskResult& task, const Job& job, Duration deadline) {
  const Duration age = job.end.value_or(job.nominal) - job.nominal;
  task.released += job.released ? 1 : 0;
  task.executed += Duration{std::ssize(job.ticks)};
  if (job.missed) {
    ++task.missed;
    const Instant due = job.nominal + deadline;
    task.first_miss = std::min(task.first_miss.value_or(due), due);
  } else if (job.fate == Fate::shed) {
    ++task.shed;
  }
  if (job.fate != Fate::finished) {
    task.max_unfinished_age = std::max(task.max_unfinished_age.value_or(age), age);
    return;
  }
  ++task.completed;
  if (task.max_response && age <= *task.max_response) return;
  task.max_response = age;
  task.max_response_release = job.nominal;
}

/// An attack at every tick in turn, for as long as a finished job is left to start after it.
std::vector<Duration> latencies_by_tick(const Log& log, TaskId check) {
  std::vector<Duration> latencies;
  for (Instant at;; at += 1_ticks) {
    const auto job = std::ranges::find_if(log.jobs, [&](const Job& candidate) {
      return candidate.task == check && candidate.fate == Fate::finished &&
             candidate.ticks.front() >= at;
    });
    if (job == log.jobs.end()) return latencies;
    latencies.push_back(job->ticks.back() + 1_ticks - at);
  }
}

std::optional<Energy> energy_of(const Scenario& plan, const Log& log, Duration horizon) {
  if (!plan.processor || !plan.processor->busy_watts) return std::nullopt;
  const double seconds = static_cast<double>(plan.tick_ns) / 1e9;
  const double idle = plan.processor->idle_watts.value_or(0);
  Energy energy{.total_joules = idle * seconds * static_cast<double>(horizon.ticks())};
  for (const Job& job : log.jobs) {
    for (const Instant tick : job.ticks) {
      const double extra = (step_in(plan, tick).busy_watts.value_or(0) - idle) * seconds;
      energy.total_joules += extra;
      if (plan.is_security(job.task)) energy.monitoring_joules += extra;
    }
  }
  return energy;
}

}  // namespace
}  // namespace naive

bool changes_the_run(const Scenario& plan, const Attack& attack) {
  return attack.overrun || !attack.disables.empty() || (plan.escalation && !plan.escalation->at);
}

Scenario with_attack_at(Scenario plan, std::size_t attack, Instant at) {
  plan.attacks[attack].timing = AttackTiming::given;
  plan.attacks[attack].count = 1;
  plan.attacks[attack].at = at;
  return plan;
}

NaiveRun naive_simulate(const Scenario& plan) {
  const naive::Log log = naive::run_machine(plan);
  const Duration horizon = plan.horizon.value_or(0_ticks);
  NaiveRun run{.history = log.history,
               .result = {.horizon = horizon,
                          .tasks = std::vector<TaskResult>(plan.task_count()),
                          .escalated = log.history.escalated,
                          .energy = naive::energy_of(plan, log, horizon)},
               .latencies = std::vector<std::vector<Duration>>(plan.task_count()),
               .rules_applied = log.rules_applied};
  for (const naive::Job& job : log.jobs) {
    naive::count_job(run.result.tasks[job.task], job, plan.deadline(job.task));
  }
  for (TaskId id = plan.security_id(0); id < plan.task_count(); ++id) {
    run.latencies[id] = naive::latencies_by_tick(log, id);
    run.result.tasks[id].latency = naive::statistics_of(run.latencies[id]);
    const Duration last_start{std::max<std::int64_t>(0, std::ssize(run.latencies[id]) - 1)};
    run.result.tasks[id].uncovered_tail = horizon - last_start;
  }
  for (std::size_t i = 0; i < plan.attacks.size(); ++i) {
    run.result.attacks.push_back(naive::outcome_of(plan, log, i));
  }
  return run;
}

}  // namespace vigil
