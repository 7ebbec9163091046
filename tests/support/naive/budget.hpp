#pragma once

#include <optional>
#include <vector>

#include "scenarios/model/scenario.hpp"

namespace vigil::naive {

/// A server's budget, told of every instant and of every tick that it pays for.
class Budget {
 public:
  /// Refills that come at multiples of `period` count from `start`.
  Budget(Policy policy, Duration capacity, Duration period, Instant start = {});

  /// Step 2 of an instant.
  void before_releases(bool pending);
  /// Step 4 of an instant.
  void after_releases(Instant now, bool pending);
  void spend(Instant tick);

  [[nodiscard]] bool has_some(Instant now) const;
  /// What is left less what is owed; absent if there is no limit.
  [[nodiscard]] std::optional<Duration> level(Instant now) const;

 private:
  [[nodiscard]] Duration left(Instant now) const;
  void refill();
  void pay_debt_with_returning_tokens(Instant now);
  void spend_token(Instant tick);

  Policy policy_;
  Duration capacity_;
  Duration period_;
  Instant start_;
  bool active_ = false;
  Instant activation_;
  Duration left_;
  Duration debt_;
  std::vector<Instant> stamps_;  ///< One for each token of a sporadic server.
};

}  // namespace vigil::naive
