#pragma once

#include <optional>

#include "analysis/optimize.hpp"
#include "sim/simulate.hpp"
#include "viz/findings.hpp"

namespace vigil {

/// Fills in what a checked scenario leaves open and, if that gives a plan, analyses it.
Findings plan_and_analyze(const Scenario& scenario, const PaperOptions& paper = {});

/// Runs the plan of `findings`, and holds the run against its bounds.
void add_run(Findings& findings, const SimulateOptions& options = {});

/// The largest response that a run proves possible. An unfinished job proves one past its age.
std::optional<Duration> response_reached(const TaskResult& result);
/// The same for the latency of a lasting attack, which a check's uncovered tail leaves unseen.
std::optional<Duration> latency_reached(const TaskResult& result);

RunCheck check_run(const Scenario& plan, const Bounds& bounds, const RunResult& run);

}  // namespace vigil
