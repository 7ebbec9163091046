#include "tools/studies/findings.hpp"

#include <algorithm>

#include "analysis/analyze.hpp"
#include "analysis/margins.hpp"

namespace vigil {
namespace {

void note_excess(std::vector<Excess>& list, const std::string& name, Measure measure,
                 std::optional<Duration> limit, std::optional<Duration> seen) {
  if (limit && seen && *seen > *limit) list.push_back({name, measure, *limit, *seen});
}

std::optional<Duration> one_tick_past(std::optional<Duration> age) {
  return age ? std::optional{*age + 1_ticks} : std::nullopt;
}

std::optional<Duration> attack_latency_reached(const AttackResult& attack, Duration horizon) {
  if (const std::optional<SampledAttacks>& samples = attack.samples) {
    return std::max(samples->latency.value_or(LatencyStatistics{}).max,
                    one_tick_past(samples->max_undetected_age).value_or(Duration{}));
  }
  return attack.detected_at ? attack.latency() : one_tick_past(horizon - attack.at.since_start());
}

bool is_starved(const SecurityTask& check, const TaskBounds& bounds, const TaskResult& result) {
  if (check.escalation_only) return false;
  const Duration tail = result.uncovered_tail.value_or(Duration{});
  return bounds.latency ? tail > *bounds.latency : tail - check.period > check.period;
}

}  // namespace

Findings plan_and_analyze(const Scenario& scenario, const PaperOptions& paper) {
  Findings findings{.planning = optimize(scenario, paper)};
  findings.scenario = findings.planning.plan.value_or(scenario);
  if (findings.planning.plan) {
    findings.bounds = analyze(findings.scenario);
    findings.margins = margins_of(findings.scenario);
  }
  return findings;
}

void add_run(Findings& findings, const SimulateOptions& options) {
  findings.run = simulate(findings.scenario, options);
  findings.check = check_run(findings.scenario, findings.bounds.value(), *findings.run);
}

std::optional<Duration> response_reached(const TaskResult& result) {
  return std::max(result.max_response, one_tick_past(result.max_unfinished_age));
}

std::optional<Duration> latency_reached(const TaskResult& result) {
  return std::max(result.latency ? std::optional{result.latency->max} : std::nullopt,
                  result.uncovered_tail);
}

RunCheck check_run(const Scenario& plan, const Bounds& bounds, const RunResult& run) {
  RunCheck check;
  for (TaskId id = 0; id < plan.task_count(); ++id) {
    const Task& task = plan.task(id);
    const TaskBounds& bound = bounds.tasks[id];
    const std::optional<Duration> response = response_reached(run.tasks[id]);
    const std::optional<Duration> latency = latency_reached(run.tasks[id]);
    if (!bound.broken_by) {
      note_excess(check.exceeded_bounds, task.name, Measure::response, bound.response, response);
      note_excess(check.exceeded_bounds, task.name, Measure::latency, bound.latency, latency);
    }
    note_excess(check.refuted_claims, task.name, Measure::response, task.claimed_response,
                response);
    if (!plan.is_security(id)) continue;
    const SecurityTask& security = plan.security_task(id);
    note_excess(check.refuted_claims, task.name, Measure::latency, security.claimed_latency,
                latency);
    note_excess(check.refuted_claims, task.name, Measure::latency, security.max_latency, latency);
    if (is_starved(security, bound, run.tasks[id])) check.starved.push_back(id);
  }
  for (std::size_t i = 0; i < run.attacks.size(); ++i) {
    note_excess(check.exceeded_bounds, plan.attacks[i].name, Measure::latency, bounds.attacks[i],
                attack_latency_reached(run.attacks[i], run.horizon));
  }
  return check;
}

}  // namespace vigil
