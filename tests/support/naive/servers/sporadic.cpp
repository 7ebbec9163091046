#include <algorithm>
#include <vector>

#include "tests/support/naive/budget.hpp"

namespace vigil::naive {
namespace {

class Sporadic : public Budget {
 public:
  explicit Sporadic(const ServerSettings& settings)
      : period_(settings.period), stamps_(settings.capacity.ticks()) {}

  void replenish(Instant now, std::optional<Instant> /*activation*/) override {
    for (Instant& stamp : stamps_) {
      if (stamp != now || overrun_ == 0_ticks) continue;
      overrun_ -= 1_ticks;
      stamp += period_;
    }
  }
  void spend(Instant tick, Instant activation) override {
    Instant& stamp = *std::ranges::min_element(stamps_);
    if (stamp > tick) {
      overrun_ += 1_ticks;
      return;
    }
    stamp = std::max(stamp, activation) + period_;
    while (stamp <= tick) stamp += period_;
  }
  [[nodiscard]] std::optional<Duration> level(Instant now) const override {
    return Duration{std::ranges::count_if(stamps_, [&](Instant stamp) { return stamp <= now; })} -
           overrun_;
  }

 private:
  Duration period_;
  Duration overrun_;
  std::vector<Instant> stamps_;  ///< One for each token.
};

}  // namespace

std::unique_ptr<Budget> sporadic_budget(const ServerSettings& settings) {
  return std::make_unique<Sporadic>(settings);
}

}  // namespace vigil::naive
