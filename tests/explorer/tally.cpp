#include "tests/explorer/tally.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "tests/explorer/system.hpp"

namespace vigil::explorer {
namespace {

constexpr std::string_view tally_columns =
    "{:<19}{:>9}{:>7}{:>8}{:>12}{:>9}{:>7}{:>7}{:>7}{:>8}{}\n";

std::string median_text(std::vector<double> values) {
  if (values.empty()) return "-";
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return fmt::format("{:.2f}", *middle);
}

}  // namespace

void Tally::add(const Scenario& scenario, const Truth& truth, const Bounds& bounds) {
  if (truth.skipped) {
    ++skipped_[*truth.skipped];
  } else if (!truth.is_exact()) {
    ++capped_;
  } else {
    ++explored_;
    add_ratios(scenario, truth, bounds);
  }
  if (!truth.is_schedulable()) return;
  ++schedulable_;
  if (bounds.verdict != Verdict::schedulable) ++rejected_;
}

void Tally::add_ratios(const Scenario& scenario, const Truth& truth, const Bounds& bounds) {
  const System system = system_of(scenario);
  const int server_priority = system.escalated_server.value_or(system.server).priority;
  for (int id = 0; id < system.task_count; ++id) {
    const TaskTruth& worst = truth.tasks[id];
    const TaskBounds& bound = bounds.tasks[id];
    std::vector<double>& responses = system.is_check(id)                           ? checks_
                                     : system.tasks[id].priority > server_priority ? above_server_
                                                                                   : below_server_;
    if (bound.response && worst.response > Duration{})
      responses.push_back(ratio(worst.response, *bound.response));
    if (bound.latency && worst.latency) latencies_.push_back(ratio(*worst.latency, *bound.latency));
  }
}

std::string Tally::heading() {
  return fmt::format("{:>93}\n", "median of truth / bound") +
         fmt::format(tally_columns, "family", "explored", "capped", "skipped", "schedulable",
                     "rejected", "above", "below", "checks", "latency", "");
}

std::string Tally::row(std::string_view family) const {
  int skipped = 0;
  std::string reasons;
  for (const auto& [reason, count] : skipped_) {
    skipped += count;
    reasons += fmt::format("  ({}: {})", reason, count);
  }
  const std::string rejected =
      schedulable_ == 0 ? "-" : fmt::format("{:.1f}%", 100.0 * rejected_ / schedulable_);
  return fmt::format(tally_columns, family, explored_, capped_, skipped, schedulable_, rejected,
                     median_text(above_server_), median_text(below_server_), median_text(checks_),
                     median_text(latencies_), reasons);
}

}  // namespace vigil::explorer
