#pragma once

#include <vector>

#include "analysis/analyze.hpp"

namespace vigil {

/// Analyses variants of a plan within one effort. Once that is spent every task counts as missing,
/// which makes each margin smaller, never unsafe.
class VariantAnalysis {
 public:
  /// By TaskId.
  std::vector<bool> deadlines_met(const TaskSet& tasks) {
    std::vector<bool> met;
    for (const ResponseTime& response : response_times(tasks, search_))
      met.push_back(!response.late && !response.stopped);
    return met;
  }

 private:
  FixedPointSearch search_{600'000'000, true};
};

}  // namespace vigil
