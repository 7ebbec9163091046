#pragma once

#include <optional>

#include "scenarios/model/scenario.hpp"
#include "scenarios/results/events.hpp"
#include "sim/engines/instants.hpp"
#include "sim/servers/sporadic_tokens.hpp"

namespace vigil {

/// One budget under any policy. An engine calls `settle` at an instant, lets the server run for at
/// most `allowance` ticks and no later than `next_change`, calls `spend`, and settles again. It
/// also settles whenever security jobs begin or cease to be pending. While none is pending it may
/// skip `next_change`: the next `settle` catches up.
class Budget {
 public:
  /// The first refill is at `origin`.
  Budget(Policy policy, Duration budget, Duration period, Instant origin = {});

  /// Steps 2 and 4 of an instant: whether a security job was pending before its releases, and
  /// whether one is after them.
  void settle(Instant now, bool pending_before, bool pending);
  /// Ticks run since `settle`, in one stretch or several. On an empty budget they are a debt.
  void spend(Duration ticks);

  [[nodiscard]] bool is_limited() const { return policy_ != Policy::background; }
  /// What is left, or minus the debt.
  [[nodiscard]] Duration level() const {
    return policy_ == Policy::sporadic ? tokens_.level() : level_;
  }
  [[nodiscard]] bool is_empty() const { return is_limited() && level() <= Duration{}; }
  /// Always positive: on an empty budget it says how long a section may run on.
  [[nodiscard]] Duration allowance() const;
  /// After the instant last settled; `end_of_time` if there is none.
  [[nodiscard]] Instant next_change() const;
  /// Whether two budgets, settled at one instant, would act alike from there.
  [[nodiscard]] bool acts_like(const Budget& other) const;

 private:
  void refill(Wide times);
  void refill_until(Instant now);

  Policy policy_;
  Duration budget_;
  Duration period_;
  Duration level_;
  Instant next_refill_;
  bool active_ = false;
  SporadicTokens tokens_;
};

/// The server's normal budget, and the second one while an escalation lasts.
class ServerBudget {
 public:
  explicit ServerBudget(const Scenario& plan);

  /// In step 1, before `settle`.
  void escalate(const Escalation& escalation, Instant now);
  void end_escalation() { escalated_.reset(); }

  /// As for one `Budget`.
  void settle(Instant now, bool pending_before, bool pending);
  void spend(Duration ticks) { (escalated_ ? *escalated_ : normal_).spend(ticks); }
  [[nodiscard]] const Budget& in_force() const { return escalated_ ? *escalated_ : normal_; }

 private:
  Budget normal_;
  std::optional<Budget> escalated_;
};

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
