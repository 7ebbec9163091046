#include "sim/servers/sporadic_tokens.hpp"

#include <algorithm>

#include "sim/engines/instants.hpp"

namespace vigil {

SporadicTokens::SporadicTokens(Duration budget, Duration period)
    : period_(period), batches_{{Instant{}, budget}} {}

void SporadicTokens::refill(Instant now) {
  now_ = now;
  while (available_ < batches_.size() && batches_[available_].stamp <= now) {
    Batch& batch = batches_[available_];
    const Duration paid = std::clamp(Duration{} - level_, Duration{}, batch.count);
    const Instant stamp = batch.stamp;
    level_ += batch.count;
    batch.count -= paid;
    if (batch.count > Duration{}) {
      ++available_;
    } else {
      batches_.erase(batches_.begin());  // With a debt, no batch is available ahead of it.
    }
    if (paid > Duration{}) put_back({saturating_add(stamp, period_), paid});
  }
}

void SporadicTokens::activate(Instant now) {
  if (available_ == 0) return;
  batches_.erase(batches_.begin() + 1, batches_.begin() + static_cast<std::ptrdiff_t>(available_));
  batches_.front() = {now, level_};
  available_ = 1;
}

void SporadicTokens::spend(Duration ticks) {
  level_ -= ticks;
  if (available_ == 0) return;
  const Instant returns = return_of_next_spent();
  batches_.front().count -= ticks;
  if (batches_.front().count == Duration{}) {
    batches_.erase(batches_.begin());
    --available_;
  }
  put_back({returns, ticks});
}

Instant SporadicTokens::next_return() const {
  return available_ < batches_.size() ? batches_[available_].stamp : end_of_time;
}

Instant SporadicTokens::return_of_next_spent() const {
  return available_ == 0 ? end_of_time : next_multiple(batches_.front().stamp, period_, now_);
}

bool SporadicTokens::acts_like(const SporadicTokens& other, bool active) const {
  if (active) return level_ == other.level_ && batches_ == other.batches_;
  // The next activation gives all available tokens one origin, so their stamps do not matter.
  return level_ == other.level_ &&
         std::equal(batches_.begin() + static_cast<std::ptrdiff_t>(available_), batches_.end(),
                    other.batches_.begin() + static_cast<std::ptrdiff_t>(other.available_),
                    other.batches_.end());
}

void SporadicTokens::put_back(Batch batch) {
  const auto place =
      std::lower_bound(batches_.begin(), batches_.end(), batch.stamp,
                       [](const Batch& other, Instant stamp) { return other.stamp < stamp; });
  if (place != batches_.end() && place->stamp == batch.stamp) {
    place->count += batch.count;
  } else {
    batches_.insert(place, batch);
  }
}

}  // namespace vigil
