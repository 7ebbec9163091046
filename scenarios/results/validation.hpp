#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/results/results.hpp"
#include "scenarios/results/run_comparison.hpp"

namespace vigil {

/// The furthest that any tried run took one task's response or latency.
struct WorstCase {
  TaskId task = 0;
  Measure measure = Measure::response;
  std::optional<Duration> bound;
  std::optional<Duration> claim;
  std::optional<Duration> seen;
  std::string witness_file;  ///< Where the run was saved, beside the page. Empty if it was not.
};

/// One of the paper's guarantees, for a plan that meets its assumptions.
struct GuaranteeCheck {
  std::string guarantee;  ///< "server response", "linear supply" or "utilisation".
  std::optional<TaskId> task;
  /// The time that it promises, and the worst seen. The utilisation bound promises the deadline.
  Duration promised;
  Duration seen;
  /// Of the utilisation bound: the security load that it admits, and that the analysis does.
  std::optional<double> load_admitted;
  std::optional<double> load_certified;

  [[nodiscard]] bool holds() const { return seen <= promised; }
};

struct Validation {
  Results results;  ///< Its `check` holds the bounds and claims that any run went past.
  std::vector<WorstCase> worst_cases;
  std::int64_t runs = 0;
  std::int64_t jobs = 0;
  bool runs_cut_short = false;  ///< Some task's period or bound was too long to simulate whole.
  std::vector<GuaranteeCheck> guarantees;
  std::vector<std::string> guarantees_left_out;  ///< Which do not apply, and why.
  std::optional<RunComparison> engines;
};

}  // namespace vigil
