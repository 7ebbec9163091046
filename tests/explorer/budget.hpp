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
    if (rules.refill != Refill::sporadic) return;
    left_ = static_cast<std::uint8_t>(rules.budget);
    restart_available_tokens(rules);
  }

  /// How many of its leading bytes can differ under these rules.
  static std::size_t bytes_in_use(const ServerRules& rules) {
    if (rules.refill == Refill::background) return 0;
    return sizeof(Budget) - most_tokens + (rules.refill == Refill::sporadic ? rules.budget : 0);
  }

  [[nodiscard]] bool remains(const ServerRules& rules) const {
    return left_ > 0 || rules.refill == Refill::background;
  }

  /// Step 2 of an instant, with no job pending.
  void deactivate(const ServerRules& rules) {
    active_ = false;
    if (rules.refill == Refill::opportunistic) left_ = phase_ = 0;
    if (rules.refill == Refill::sporadic) restart_available_tokens(rules);
  }

  /// Step 4 of an instant.
  void refill(const ServerRules& rules, bool job_pending) {
    if (rules.refill == Refill::background) return;
    if (rules.refill == Refill::opportunistic || rules.refill == Refill::sporadic)
      active_ = job_pending;
    if (rules.refill == Refill::sporadic) return;
    if (phase_ == 0 && counts_periods(rules)) {
      const int paid = std::min<int>(debt_, rules.budget);
      debt_ = static_cast<std::uint8_t>(debt_ - paid);
      left_ = static_cast<std::uint8_t>(rules.budget - paid);
    }
    if (rules.refill == Refill::polling && !job_pending) left_ = 0;
  }

  void spend(const ServerRules& rules) {
    if (rules.refill == Refill::background) return;
    if (left_ == 0) {
      ++debt_;
      return;
    }
    --left_;
    if (rules.refill != Refill::sporadic) return;
    std::rotate(due_.begin(), due_.begin() + 1, due_.begin() + left_ + 1);
    for (int i = left_; i + 1 < rules.budget && due_[i] > due_[i + 1]; ++i)
      std::swap(due_[i], due_[i + 1]);
  }

  void pass_tick(const ServerRules& rules) {
    if (rules.refill == Refill::sporadic) {
      age_tokens(rules);
    } else if (counts_periods(rules) && ++phase_ == rules.period) {
      phase_ = 0;
    }
  }

 private:
  [[nodiscard]] bool counts_periods(const ServerRules& rules) const {
    return rules.refill == Refill::opportunistic ? active_ : rules.refill != Refill::background;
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
    const int paid = std::min<int>(debt_, returned);
    debt_ = static_cast<std::uint8_t>(debt_ - paid);
    left_ = static_cast<std::uint8_t>(left_ + returned - paid);
    std::rotate(due_.begin() + left_, due_.begin() + left_ + paid, due_.begin() + rules.budget);
    if (!active_) restart_available_tokens(rules);
  }

  std::uint8_t left_ = 0;
  std::uint8_t debt_ = 0;
  std::uint8_t phase_ = 0;  ///< Ticks since the last periodic refill.
  bool active_ = false;
  /// First the `left_` available tokens by stamp, each with the ticks to the stamp that it would
  /// get if spent now. Then the others, with the ticks to their stamps, in increasing order.
  std::array<std::uint8_t, most_tokens> due_{};
};

}  // namespace vigil::explorer
