#include "viz/summary.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "viz/summary/remarks.hpp"
#include "viz/summary/tables.hpp"
#include "viz/summary/wording.hpp"

namespace vigil {
namespace {

template <typename Test>
std::vector<TaskId> tasks_where(const Scenario& plan, const Test& test) {
  std::vector<TaskId> tasks;
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    if (test(id)) tasks.push_back(id);
  }
  return tasks;
}

Text schedulable_line(const Scenario& plan, const Bounds& bounds) {
  std::vector<std::string> kinds;
  if (!plan.realtime_tasks.empty())
    kinds.push_back(counted(std::ssize(plan.realtime_tasks), "real-time task"));
  if (!plan.security_tasks.empty())
    kinds.push_back(counted(std::ssize(plan.security_tasks), "check"));
  const std::string line = fmt::format("no deadline of {} can be missed{}", listed(kinds),
                                       plan.escalation ? ", whenever an escalation starts" : "");
  if (!bounds.any_broken()) return {"SCHEDULABLE: " + line + ".", Tone::good};
  return {"SCHEDULABLE UNLESS ATTACKED: " + line + " until an attack makes a task overrun.",
          Tone::warning};
}

void add_analysis_verdict(const Scenario& plan, const Bounds& bounds, std::vector<Text>& verdict) {
  if (bounds.verdict == Verdict::schedulable) {
    verdict.push_back(schedulable_line(plan, bounds));
    return;
  }
  const auto misses_only_latency = [&](TaskId id) {
    return bounds.tasks[id].verdict == Verdict::unschedulable && bounds.tasks[id].response &&
           *bounds.tasks[id].response <= plan.deadline(id);
  };
  const std::vector<TaskId> slow = tasks_where(plan, misses_only_latency);
  const std::vector<TaskId> late = tasks_where(plan, [&](TaskId id) {
    return bounds.tasks[id].verdict == Verdict::unschedulable && !misses_only_latency(id);
  });
  const std::vector<TaskId> stopped =
      tasks_where(plan, [&](TaskId id) { return bounds.tasks[id].verdict == Verdict::undecided; });
  if (!late.empty())
    verdict.emplace_back(
        fmt::format("NOT SCHEDULABLE: {} may miss a deadline.", listed_tasks(plan, late)),
        Tone::bad);
  if (!slow.empty())
    verdict.emplace_back(
        fmt::format("NOT SCHEDULABLE: {} may pass its max_latency.", listed_tasks(plan, slow)),
        Tone::bad);
  if (!stopped.empty()) {
    verdict.emplace_back(
        fmt::format("UNDECIDED: so near full load, the analysis of {} stopped at its limit of "
                    "effort. A coarser tick or a little more slack would settle it.",
                    listed_tasks(plan, stopped)),
        Tone::warning);
  }
  const bool realtime_safe =
      tasks_where(plan, [&](TaskId id) {
        return !plan.is_security(id) && bounds.tasks[id].verdict != Verdict::schedulable;
      }).empty();
  if (bounds.critical_tasks_safe) {
    verdict.emplace_back("Every critical task meets its deadlines.");
  } else if (realtime_safe && !plan.realtime_tasks.empty()) {
    verdict.emplace_back("Every real-time task meets its deadlines.");
  }
}

void add_latency_verdict(const Scenario& plan, const Bounds& bounds, std::vector<Text>& verdict) {
  std::vector<TaskId> checks = tasks_where(plan, [&](TaskId id) {
    return plan.is_security(id) && !plan.security_task(id).escalation_only;
  });
  const auto unsure = [&](TaskId id) {
    return !bounds.tasks[id].latency || bounds.tasks[id].broken_by || bounds.tasks[id].blinded_by;
  };
  const auto sure_end =
      std::stable_partition(checks.begin(), checks.end(), [&](TaskId id) { return !unsure(id); });
  if (sure_end != checks.begin()) {
    const TimeFormat time{plan.tick_ns};
    const auto [quickest, slowest] = std::minmax_element(
        checks.begin(), sure_end,
        [&](TaskId a, TaskId b) { return bounds.tasks[a].latency < bounds.tasks[b].latency; });
    const auto within = [&](TaskId id) {
      return fmt::format("{} by {}", time.exact(*bounds.tasks[id].latency), plan.task(id).name);
    };
    verdict.emplace_back(
        quickest == slowest
            ? fmt::format("A lasting attack is reported within {}.", within(*slowest))
            : fmt::format("A lasting attack is reported within {} (the quickest check) and {} (the "
                          "slowest).",
                          within(*quickest), within(*slowest)));
  }
  if (sure_end != checks.end()) {
    verdict.emplace_back(
        fmt::format("No latency bound holds for {}.", listed_tasks(plan, {sure_end, checks.end()})),
        Tone::warning);
  }
}

Text run_line(const Findings& findings) {
  const Scenario& plan = findings.scenario;
  const RunResult& run = *findings.run;
  const TimeFormat time{plan.tick_ns};
  std::int64_t jobs = 0;
  for (const TaskResult& task : run.tasks) jobs += task.released;
  const std::string extent = fmt::format("{} ({}{})", time.exact(run.horizon), counted(jobs, "job"),
                                         run.engine == Engine::simgrid ? " on SimGrid" : "");
  std::vector<TaskId> missed =
      tasks_where(plan, [&](TaskId id) { return run.tasks[id].missed > 0; });
  if (missed.empty()) {
    return {fmt::format("Simulated {}: no deadline missed{}.", extent,
                        findings.check.exceeded_bounds.empty() ? ", no bound exceeded" : ""),
            Tone::good};
  }
  std::stable_sort(missed.begin(), missed.end(), [&](TaskId a, TaskId b) {
    return run.tasks[a].first_miss < run.tasks[b].first_miss;
  });
  return {fmt::format("DEADLINES MISSED: {} in {}, by {}; the first at {}.",
                      fmt::group_digits(run.total_missed()), extent, listed_tasks(plan, missed),
                      time.exact(run.tasks[missed.front()].first_miss.value())),
          Tone::bad};
}

void add_run_verdict(const Findings& findings, std::vector<Text>& verdict) {
  const Scenario& plan = findings.scenario;
  const RunResult& run = *findings.run;
  const TimeFormat time{plan.tick_ns};
  verdict.push_back(run_line(findings));
  for (const TaskId id : findings.check.starved) {
    verdict.emplace_back(
        fmt::format("STARVED: {} has finished no scan that began in the last {} of the run. Its "
                    "statistics leave that time out.",
                    plan.task(id).name, time.exact(run.tasks[id].uncovered_tail.value())),
        Tone::bad);
  }
  std::vector<std::string> undetected;
  for (std::size_t i = 0; i < run.attacks.size(); ++i) {
    const AttackResult& attack = run.attacks[i];
    const std::string& name = plan.attacks[i].name;
    if (!attack.samples) {
      if (!attack.detected_at && attack.at.since_start() < run.horizon) undetected.push_back(name);
      continue;
    }
    const std::string samples = counted(attack.samples->count, "sample");
    if (attack.samples->undetected > 0)
      undetected.push_back(fmt::format("{} ({} of {})", name,
                                       fmt::group_digits(attack.samples->undetected), samples));
    if (attack.samples->runs_with_misses > 0) {
      verdict.emplace_back(
          fmt::format("DEADLINES MISSED in {} of {} of {}.",
                      fmt::group_digits(attack.samples->runs_with_misses), samples, name),
          Tone::bad);
    }
  }
  if (!undetected.empty())
    verdict.emplace_back(fmt::format("UNDETECTED by the end of the run: {}.", listed(undetected)),
                         Tone::warning);
  for (const Excess& excess : findings.check.refuted_claims)
    verdict.push_back(describe_refuted_claim(time, excess));
}

}  // namespace

Summary summarize(const Findings& findings, Listing listing) {
  const Scenario& plan = findings.scenario;
  Summary summary;
  if (!findings.planning.plan) {
    const std::vector<std::string>& obstacles = findings.planning.obstacles;
    summary.verdict.emplace_back("NO PLAN. " + obstacles.at(0), Tone::bad);
    summary.remarks.assign(obstacles.begin() + 1, obstacles.end());
    return summary;
  }
  // A contradiction voids all the rest, so it comes before the verdict.
  for (const Excess& excess : findings.check.exceeded_bounds)
    summary.verdict.push_back(describe_exceeded_bound(TimeFormat{plan.tick_ns}, excess));
  add_analysis_verdict(plan, findings.bounds.value(), summary.verdict);
  add_latency_verdict(plan, *findings.bounds, summary.verdict);
  if (findings.run) add_run_verdict(findings, summary.verdict);
  summary.remarks = findings_remarks(findings);
  summary.tables = findings_tables(findings, listing);
  return summary;
}

}  // namespace vigil
