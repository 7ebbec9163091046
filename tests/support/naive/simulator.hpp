#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/events.hpp"
#include "scenarios/results/run_result.hpp"

namespace vigil {

/// Everything that happens in a run.
struct History {
  std::vector<Release> releases;
  std::vector<Slice> slices;
  std::vector<JobEnd> job_ends;
  std::vector<Slice> sections;
  std::vector<ResourceSpan> holds;
  std::vector<ResourceSpan> waits;
  /// By tick: the budget in force as the tick begins, less its overrun. Absent if it is unlimited.
  std::vector<std::optional<Duration>> budgets;
  std::optional<Interval> escalated;
};

struct NaiveRun {
  History history;
  RunResult result;  ///< Without latency curves, which only thin out `latencies`.
  /// By task, then by tick: how long the check takes to report a lasting attack at position 0.
  std::vector<std::vector<Duration>> latencies;
  /// The rules for sections and deadlines that decided a tick, by the names in dispatch.cpp.
  std::set<std::string_view> rules_applied;
};

/// Runs a plan one tick at a time, as docs/theory/model.md words it, to check the engines against.
/// It shares only types and the draws of `scenarios` with them, and is slow on purpose. The plan
/// needs a horizon. An attack that changes the run gets no odds, and must not be `at: worst`.
NaiveRun naive_simulate(const Scenario& plan);

bool changes_the_run(const Scenario& plan, const Attack& attack);
Scenario with_attack_at(Scenario plan, std::size_t attack, Instant at);

}  // namespace vigil
