#include "analysis/optimize/hasan2016/scope.hpp"

#include <algorithm>
#include <set>
#include <string_view>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "scenarios/model/keywords.hpp"
#include "scenarios/text/time_format.hpp"

namespace vigil::paper {
namespace {

/// Each Newton step of the period program takes time cubic in their number.
constexpr std::size_t max_checks_in_program = 100;

bool follows_algorithm_1(const Scenario& scenario) {
  const Method method = scenario.optimize.method;
  return method == Method::paper || method == Method::exhaustive;
}

std::optional<std::string> server_out_of_scope(const Scenario& scenario) {
  const Server& server = scenario.server;
  if (server.above) return "keeps the checks below every real-time task. Remove server.above";
  if (scenario.optimize.method == Method::no_server) {
    if (server.budget || server.period || server.max_bandwidth ||
        server.policy.value_or(Policy::background) != Policy::background) {
      return "runs the checks in the background, with no budget. Remove the server block";
    }
  } else if (server.budget.has_value() != server.period.has_value()) {
    return "chooses the server's budget and period together. Give both or neither";
  }
  return std::nullopt;
}

/// The keys that lengthen responses, yet have no place in the paper's formulas.
std::set<std::string_view> unmodelled_keys(const Scenario& scenario) {
  std::set<std::string_view> keys;
  for (const SecurityTask& task : scenario.security_tasks) {
    if (task.atomic) keys.insert("atomic");
  }
  if (scenario.escalation) keys.insert("escalation");
  return keys;
}

}  // namespace

std::optional<std::string> out_of_scope(const Scenario& scenario) {
  const std::string_view method = keyword(scenario.optimize.method);
  if (const std::optional<std::string> fault = server_out_of_scope(scenario)) {
    return fmt::format("The method {} {}, or use the method exact.", method, *fault);
  }
  if (follows_algorithm_1(scenario) && scenario.security_tasks.size() > max_checks_in_program) {
    return fmt::format("The method {} takes at most {} security tasks. Use joint or exact.", method,
                       max_checks_in_program);
  }
  const Duration step = scenario.optimize.period_step.value_or(1_ticks);
  for (const SecurityTask& task : scenario.security_tasks) {
    if (task.is_open() && ceil_div(task.range->desired, step) > task.range->max / step) {
      return fmt::format("No period in the range of {} is a multiple of the period_step of {}.",
                         task.name, TimeFormat{scenario.tick_ns}.exact(step));
    }
  }
  return std::nullopt;
}

std::vector<std::string> caveats(const Scenario& scenario) {
  const std::string_view method = keyword(scenario.optimize.method);
  std::set<double> weights;
  bool precedence = false;
  bool latency_limit = false;
  for (const SecurityTask& task : scenario.security_tasks) {
    precedence = precedence || !task.after.empty();
    if (!task.is_open()) continue;
    weights.insert(task.weight);
    latency_limit = latency_limit || task.max_latency;
  }

  std::vector<std::string> notes;
  const auto note = [&](bool applies, std::string_view words) {
    if (applies) notes.push_back(fmt::format("The method {} {}.", method, words));
  };
  note(follows_algorithm_1(scenario) && weights.size() > 1,
       "minimises the sum of T / (weight * desired period), as printed, so the weights work "
       "backwards: a larger weight gets a longer period. The methods joint and exact favour it");
  note(scenario.optimize.objective == Objective::latency,
       "keeps its own objective; only the method exact minimises latency");
  note(precedence,
       "chooses periods without regard to `after`, then moves each to a multiple of its "
       "predecessors' periods");
  note(latency_limit, "meets max_latency by keeping a period to half of it where the range allows");
  note(
      scenario.server.policy == Policy::background && scenario.optimize.method != Method::no_server,
      "chooses periods for a server, but the plan runs them in the background, as asked");
  const std::set<std::string_view> keys = unmodelled_keys(scenario);
  note(!keys.empty(), fmt::format("chooses without regard to `{}`, which the certification covers",
                                  fmt::join(keys, "`, `")));
  return notes;
}

}  // namespace vigil::paper
