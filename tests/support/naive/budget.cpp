#include "tests/support/naive/budget.hpp"

#include <algorithm>

namespace vigil::naive {

Budget::Budget(Policy policy, Duration capacity, Duration period, Instant start)
    : policy_(policy), capacity_(capacity), period_(period), start_(start) {
  if (policy == Policy::sporadic) stamps_.resize(capacity.ticks());
}

void Budget::before_releases(bool pending) {
  if (!pending) active_ = false;
}

void Budget::after_releases(Instant now, bool pending) {
  if (pending && !active_) {
    active_ = true;
    activation_ = now;
  }
  switch (policy_) {
    case Policy::opportunistic:
      if (active_ && (now - activation_) % period_ == 0_ticks) refill();
      break;
    case Policy::deferrable:
    case Policy::polling:
      if ((now - start_) % period_ == 0_ticks) refill();
      if (policy_ == Policy::polling && !pending) left_ = 0_ticks;
      break;
    case Policy::sporadic:
      pay_debt_with_returning_tokens(now);
      break;
    case Policy::background:
      break;
  }
}

void Budget::spend(Instant tick) {
  if (policy_ == Policy::background) return;
  if (!has_some(tick)) {
    debt_ += 1_ticks;
  } else if (policy_ == Policy::sporadic) {
    spend_token(tick);
  } else {
    left_ -= 1_ticks;
  }
}

bool Budget::has_some(Instant now) const {
  return policy_ == Policy::background || left(now) > 0_ticks;
}

std::optional<Duration> Budget::level(Instant now) const {
  if (policy_ == Policy::background) return std::nullopt;
  return left(now) - debt_;
}

Duration Budget::left(Instant now) const {
  if (policy_ != Policy::sporadic) return left_;
  return Duration{std::ranges::count_if(stamps_, [&](Instant stamp) { return stamp <= now; })};
}

void Budget::refill() {
  const Duration paid = std::min(debt_, capacity_);
  debt_ -= paid;
  left_ = capacity_ - paid;
}

void Budget::pay_debt_with_returning_tokens(Instant now) {
  for (Instant& stamp : stamps_) {
    if (stamp != now || debt_ == 0_ticks) continue;
    debt_ -= 1_ticks;
    stamp += period_;
  }
}

void Budget::spend_token(Instant tick) {
  Instant& stamp = *std::ranges::min_element(stamps_);
  const Instant origin = std::max(stamp, activation_);
  stamp = origin + period_;
  while (stamp <= tick) stamp += period_;
}

}  // namespace vigil::naive
