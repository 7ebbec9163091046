#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "scenarios/model/scenario.hpp"

namespace vigil::naive {

struct ServerSettings {
  Duration capacity;
  Duration period;
  Instant start;  ///< Replenishments that come at multiples of the period count from here.
};

/// One policy's budget, told of every instant and of every tick that it pays for. Each file in
/// servers/ has one.
class Budget {
 public:
  virtual ~Budget() = default;

  /// Step 4 of an instant. `activation` is the latest one, and absent while the server is inactive.
  virtual void replenish(Instant now, std::optional<Instant> activation) = 0;
  virtual void spend(Instant tick, Instant activation) = 0;
  /// What is left less the overrun; absent if there is no limit.
  [[nodiscard]] virtual std::optional<Duration> level(Instant now) const = 0;
};

/// For the policies that set the budget to its capacity from time to time.
class CountedBudget : public Budget {
 public:
  explicit CountedBudget(const ServerSettings& given) : settings(given) {}

  void spend(Instant /*tick*/, Instant /*activation*/) override {
    if (left > 0_ticks) {
      left -= 1_ticks;
    } else {
      overrun += 1_ticks;
    }
  }
  [[nodiscard]] std::optional<Duration> level(Instant /*now*/) const override {
    return left - overrun;
  }

 protected:
  void fill_if_periods_after(Instant origin, Instant now) {
    if ((now - origin) % settings.period != 0_ticks) return;
    const Duration payback = std::min(overrun, settings.capacity);
    overrun -= payback;
    left = settings.capacity - payback;
  }

  ServerSettings settings;
  Duration left;
  Duration overrun;
};

#define VIGIL_DECLARE_NAIVE(name, bandwidth) \
  std::unique_ptr<Budget> name##_budget(const ServerSettings& settings);
VIGIL_SERVER_POLICIES(VIGIL_DECLARE_NAIVE)
#undef VIGIL_DECLARE_NAIVE

/// A budget, and when its server is active.
class Server {
 public:
  Server(Policy policy, const ServerSettings& settings);

  /// Step 2 of an instant.
  void before_releases(bool pending) {
    if (!pending) activation_.reset();
  }
  /// Step 4 of an instant.
  void after_releases(Instant now, bool pending) {
    if (pending && !activation_) activation_ = now;
    budget_->replenish(now, activation_);
  }
  void spend(Instant tick) { budget_->spend(tick, activation_.value()); }

  [[nodiscard]] bool has_some(Instant now) const { return level(now).value_or(1_ticks) > 0_ticks; }
  [[nodiscard]] std::optional<Duration> level(Instant now) const { return budget_->level(now); }

 private:
  std::unique_ptr<Budget> budget_;
  std::optional<Instant> activation_;
};

}  // namespace vigil::naive
