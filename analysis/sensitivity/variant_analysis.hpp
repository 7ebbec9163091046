#pragma once

#include <vector>

#include "analysis/analyze.hpp"

namespace vigil {

/// Analyses variants of a plan within one effort. Once that is spent every task counts as missing,
/// which makes each margin smaller, never unsafe.
class VariantAnalysis {
 public:
  /// The default takes about a second.
  explicit VariantAnalysis(std::int64_t terms = 600'000'000) : search_(terms, true) {}

  bool is_schedulable(const Plan& plan) {
    const Verdict verdict = stopped_ ? Verdict::undecided : verdict_of(plan, search_);
    stopped_ = verdict == Verdict::undecided;
    return verdict == Verdict::schedulable;
  }
  /// Whether `is_schedulable` has said no for lack of effort.
  [[nodiscard]] bool stopped() const { return stopped_; }

  /// By TaskId.
  std::vector<bool> deadlines_met(const TaskSet& tasks) {
    std::vector<bool> met;
    for (const ResponseTime& response : response_times(tasks, search_))
      met.push_back(!response.late && !response.stopped);
    return met;
  }

 private:
  FixedPointSearch search_;
  bool stopped_ = false;
};

}  // namespace vigil
