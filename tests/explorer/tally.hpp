#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/results/bounds.hpp"
#include "tests/explorer/explore.hpp"

namespace vigil::explorer {

/// How much of a family was explored, and how near its bounds are to the truth.
class Tally {
 public:
  void add(const Scenario& scenario, const Truth& truth, const Bounds& bounds);

  /// The systems whose truth is exact. Only these have passed, and only these are measured.
  [[nodiscard]] int explored() const { return explored_; }

  static std::string heading();
  [[nodiscard]] std::string row(std::string_view family) const;

 private:
  void add_ratios(const Scenario& scenario, const Truth& truth, const Bounds& bounds);

  int explored_ = 0;
  int capped_ = 0;
  std::map<std::string, int> skipped_;  ///< By reason.
  int schedulable_ = 0;
  int rejected_ = 0;
  std::vector<double> above_server_;  ///< Also while it is escalated.
  std::vector<double> below_server_;
  std::vector<double> checks_;
  std::vector<double> latencies_;
};

}  // namespace vigil::explorer
