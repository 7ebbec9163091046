#pragma once

#include <optional>

#include "scenarios/results/events.hpp"

namespace vigil {

/// Decides which budget levels an observer is sent: those that the last one sent does not imply.
class BudgetLevels {
 public:
  /// After step 5 of each instant at which the budget was settled or the server began or ceased to
  /// run. `left` is absent under a budget with no limit.
  std::optional<BudgetLevel> update(Instant now, std::optional<Duration> left, bool running) {
    if (!left && !last_) return std::nullopt;
    // A background server has no level, so that of its escalation is closed with a zero.
    const BudgetLevel level{now, left.value_or(Duration{}), left && running};
    if (last_ && last_->draining == level.draining &&
        last_->left - (last_->draining ? now - last_->at : Duration{}) == level.left) {
      return std::nullopt;
    }
    last_ = level;
    return level;
  }

 private:
  std::optional<BudgetLevel> last_;
};

}  // namespace vigil
