// The server's budget under each policy.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "tests/explorer/system.hpp"

namespace vigil::explorer {

/// Whatever cannot affect the future is kept at one value, so that equal budgets have equal bytes.
class Budget {
 public:
  Budget() = default;
  explicit Budget(const ServerRules& rules) {
    if (rules.budget_rule != BudgetRule::sporadic) return;
    left_ = static_cast<std::uint8_t>(rules.budget);
    restart_available_tokens(rules);
  }

  /// How many of its leading bytes can differ under these rules.
  static std::size_t bytes_in_use(const ServerRules& rules) {
    if (rules.budget_rule == BudgetRule::background) return 0;
    return sizeof(Budget) - most_tokens +
           (rules.budget_rule == BudgetRule::sporadic ? rules.budget : 0);
  }

  [[nodiscard]] bool remains(const ServerRules& rules) const {
    return left_ > 0 || rules.budget_rule == BudgetRule::background;
  }

  /// Step 2 of an instant, with no job pending.
  void deactivate(const ServerRules& rules) {
    active_ = false;
    if (rules.budget_rule == BudgetRule::opportunistic) left_ = phase_ = 0;
    if (rules.budget_rule == BudgetRule::sporadic) restart_available_tokens(rules);
  }

  /// Step 4 of an instant.
  void replenish(const ServerRules& rules, bool job_pending) {
    if (rules.budget_rule == BudgetRule::background) return;
    if (rules.budget_rule == BudgetRule::opportunistic || rules.budget_rule == BudgetRule::sporadic)
      active_ = job_pending;
    if (rules.budget_rule == BudgetRule::sporadic) return;
    if (phase_ == 0 && counts_periods(rules)) {
      const int paid = std::min<int>(overrun_, rules.budget);
      overrun_ = static_cast<std::uint8_t>(overrun_ - paid);
      left_ = static_cast<std::uint8_t>(rules.budget - paid);
    }
    if (rules.budget_rule == BudgetRule::polling && !job_pending) left_ = 0;
  }

  void spend(const ServerRules& rules) {
    if (rules.budget_rule == BudgetRule::background) return;
    if (left_ == 0) {
      ++overrun_;
      return;
    }
    --left_;
    if (rules.budget_rule != BudgetRule::sporadic) return;
    std::rotate(due_.begin(), due_.begin() + 1, due_.begin() + left_ + 1);
    for (int i = left_; i + 1 < rules.budget && due_[i] > due_[i + 1]; ++i)
      std::swap(due_[i], due_[i + 1]);
  }

  void pass_tick(const ServerRules& rules) {
    if (rules.budget_rule == BudgetRule::sporadic) {
      age_tokens(rules);
    } else if (counts_periods(rules) && ++phase_ == rules.period) {
      phase_ = 0;
    }
  }

 private:
  [[nodiscard]] bool counts_periods(const ServerRules& rules) const {
    return rules.budget_rule == BudgetRule::opportunistic
               ? active_
               : rules.budget_rule != BudgetRule::background;
  }

  /// Their origin will be the next activation, which may be now.
  void restart_available_tokens(const ServerRules& rules) {
    std::fill_n(due_.begin(), left_, static_cast<std::uint8_t>(rules.period));
  }

  void age_tokens(const ServerRules& rules) {
    const auto period = static_cast<std::uint8_t>(rules.period);
    int returned = 0;
    for (int i = 0; i < rules.budget; ++i) {
      if (--due_[i] > 0) continue;
      due_[i] = period;
      if (i >= left_) ++returned;
    }
    const int paid = std::min<int>(overrun_, returned);
    overrun_ = static_cast<std::uint8_t>(overrun_ - paid);
    left_ = static_cast<std::uint8_t>(left_ + returned - paid);
    std::rotate(due_.begin() + left_, due_.begin() + left_ + paid, due_.begin() + rules.budget);
    if (!active_) restart_available_tokens(rules);
  }

  std::uint8_t left_ = 0;
  std::uint8_t overrun_ = 0;
  std::uint8_t phase_ = 0;  ///< Ticks since the last periodic replenishment.
  bool active_ = false;
  /// First the `left_` available tokens by stamp, each with the ticks to the stamp that it would
  /// get if spent now. Then the others, with the ticks to their stamps, in increasing order.
  std::array<std::uint8_t, most_tokens> due_{};
};

}  // namespace vigil::explorer
