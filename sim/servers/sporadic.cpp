// The sporadic server: each tick of budget returns P after the server could first have used it.
// These are the tokens of docs/theory/model.md, kept in batches that share a stamp.
#include <algorithm>
#include <cassert>
#include <vector>

#include "sim/servers/budget.hpp"

namespace vigil {
namespace {

class SporadicBudget final : public BudgetOf<SporadicBudget> {
 public:
  SporadicBudget(const PlannedServer& server, Instant start)
      : period_(server.period), batches_{{start, server.budget}} {}

  void replenish(Instant now, ServerActivity activity) override {
    now_ = now;
    while (available_ < batches_.size() && batches_[available_].stamp <= now) take_in_next_batch();
    if (!activity.activated || available_ == 0) return;
    // No token's origin is before the latest activation.
    batches_.erase(batches_.begin() + 1, first_unavailable());
    batches_.front() = {now, level_};
    available_ = 1;
  }

  void consume(Duration ticks) override {
    level_ -= ticks;
    if (available_ == 0) return;
    assert(ticks <= batches_.front().count);
    const Instant returns = return_of_next_token();
    if ((batches_.front().count -= ticks) == Duration{}) {
      batches_.erase(batches_.begin());
      --available_;
    }
    put_back({returns, ticks});
  }

  [[nodiscard]] std::optional<Duration> level() const override { return level_; }
  [[nodiscard]] Duration allowance() const override { return batches_.front().count; }
  [[nodiscard]] Instant next_replenishment(bool active) const override {
    return std::min(available_ < batches_.size() ? batches_[available_].stamp : end_of_time,
                    active && available_ > 0 ? return_of_next_token() : end_of_time);
  }
  [[nodiscard]] bool has_state_of(const SporadicBudget& other, bool active) const {
    if (level_ != other.level_) return false;
    if (active) return batches_ == other.batches_;
    // The next activation gives all available tokens one origin, so their stamps do not matter.
    return std::equal(first_unavailable(), batches_.end(), other.first_unavailable(),
                      other.batches_.end());
  }

 private:
  struct Batch {
    Instant stamp;  ///< Raised to the latest activation, so it is also the origin.
    Duration count;

    bool operator==(const Batch&) const = default;
  };

  [[nodiscard]] std::vector<Batch>::const_iterator first_unavailable() const {
    return batches_.begin() + static_cast<std::ptrdiff_t>(available_);
  }
  [[nodiscard]] Instant return_of_next_token() const {
    return next_multiple(batches_.front().stamp, period_, now_);
  }

  /// Tokens that return during an overrun pay it back first, and are gone for another period.
  void take_in_next_batch() {
    Batch& batch = batches_[available_];
    const Batch payback{saturating_add(batch.stamp, period_),
                        std::clamp(Duration{} - level_, Duration{}, batch.count)};
    level_ += batch.count;
    batch.count -= payback.count;
    if (batch.count > Duration{}) {
      ++available_;
    } else {
      batches_.erase(batches_.begin());  // During an overrun, no batch is available ahead of it.
    }
    if (payback.count > Duration{}) put_back(payback);
  }

  void put_back(Batch batch) {
    const auto place =
        std::lower_bound(batches_.begin(), batches_.end(), batch.stamp,
                         [](const Batch& other, Instant stamp) { return other.stamp < stamp; });
    if (place != batches_.end() && place->stamp == batch.stamp) {
      place->count += batch.count;
    } else {
      batches_.insert(place, batch);
    }
  }

  Duration period_;
  Instant now_;
  Duration level_;              ///< The available tokens, or minus the overrun.
  std::vector<Batch> batches_;  ///< By stamp.
  std::size_t available_ = 0;   ///< How many batches at the front have returned.
};

}  // namespace

std::unique_ptr<Budget> sporadic_budget(const PlannedServer& server, Instant start) {
  return std::make_unique<SporadicBudget>(server, start);
}

}  // namespace vigil
