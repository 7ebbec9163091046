#include "sim/servers/budget.hpp"

#include <algorithm>

namespace vigil {

Budget::Budget(Policy policy, Duration budget, Duration period, Instant origin)
    : policy_(policy), budget_(budget), period_(period), next_refill_(origin) {
  if (policy == Policy::sporadic) tokens_ = SporadicTokens{budget, period};
}

void Budget::settle(Instant now, bool pending_before, bool pending) {
  const bool was_active = active_;
  const bool activated = pending && !(was_active && pending_before);
  active_ = pending;
  switch (policy_) {
    case Policy::opportunistic:
      if (activated) next_refill_ = now;
      if (pending) refill_until(now);
      break;
    case Policy::deferrable:
      refill_until(now);
      break;
    case Policy::polling:
      if (!was_active) {  // Refills that were skipped paid debt, and the rest of them was lost.
        refill_until(now - 1_ticks);
        level_ = std::min(level_, Duration{});
      }
      refill_until(now);
      if (!pending) level_ = std::min(level_, Duration{});
      break;
    case Policy::sporadic:
      tokens_.refill(now);
      if (activated) tokens_.activate(now);
      break;
    case Policy::background:
      break;
  }
}

void Budget::spend(Duration ticks) {
  if (!is_limited() || ticks == Duration{}) return;
  if (policy_ == Policy::sporadic) {
    tokens_.spend(ticks);
  } else {
    level_ -= ticks;
  }
}

Duration Budget::allowance() const {
  if (!is_limited() || is_empty()) return Duration{max_ticks};
  return policy_ == Policy::sporadic ? tokens_.first_batch() : level_;
}

Instant Budget::next_change() const {
  switch (policy_) {
    case Policy::opportunistic:
      return active_ ? next_refill_ : end_of_time;
    case Policy::deferrable:
      return active_ || level_ < budget_ ? next_refill_ : end_of_time;
    case Policy::polling:
      return active_ || level_ < Duration{} ? next_refill_ : end_of_time;
    case Policy::sporadic:
      return std::min(tokens_.next_return(),
                      active_ ? tokens_.return_of_next_spent() : end_of_time);
    case Policy::background:
      break;
  }
  return end_of_time;
}

bool Budget::acts_like(const Budget& other) const {
  if (active_ != other.active_) return false;
  if (policy_ == Policy::sporadic) return tokens_.acts_like(other.tokens_, active_);
  if (active_ || policy_ == Policy::deferrable) {
    return level_ == other.level_ && next_refill_ == other.next_refill_;
  }
  return std::min(level_, Duration{}) == std::min(other.level_, Duration{});
}

void Budget::refill(Wide times) {
  const Wide level = std::min(level_, Duration{}).ticks() + times * budget_.ticks();
  level_ = level < budget_.ticks() ? Duration{static_cast<std::int64_t>(level)} : budget_;
}

void Budget::refill_until(Instant now) {
  if (now < next_refill_) return;
  refill(now == next_refill_ ? 1 : (now - next_refill_) / period_ + 1);
  next_refill_ = next_multiple(next_refill_, period_, now);
}

ServerBudget::ServerBudget(const Scenario& plan)
    : normal_(plan.policy(), plan.server.budget.value_or(Duration{}),
              plan.server.period.value_or(Duration{})) {}

void ServerBudget::escalate(const Escalation& escalation, Instant now) {
  escalated_.emplace(Policy::deferrable, escalation.budget, escalation.period, now);
}

void ServerBudget::settle(Instant now, bool pending_before, bool pending) {
  if (escalated_) escalated_->settle(now, pending_before, pending);
  normal_.settle(now, pending_before && !escalated_, pending && !escalated_);
}

}  // namespace vigil
