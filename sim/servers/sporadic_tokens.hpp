#pragma once

#include <cstddef>
#include <vector>

#include "scenarios/base/time.hpp"

namespace vigil {

/// The budget of a sporadic server: the tokens of docs/model.md, in batches with one stamp.
class SporadicTokens {
 public:
  SporadicTokens() = default;
  SporadicTokens(Duration budget, Duration period);

  /// Takes in the tokens that have returned by `now`, paying debt first.
  void refill(Instant now);
  /// After `refill`, at an activation.
  void activate(Instant now);
  /// Ticks run since `refill`: at most `first_batch`, unless there are no tokens.
  void spend(Duration ticks);

  /// The available tokens, or minus the debt.
  [[nodiscard]] Duration level() const { return level_; }
  /// How many available tokens share the earliest stamp. There must be one.
  [[nodiscard]] Duration first_batch() const { return batches_.front().count; }
  [[nodiscard]] Instant next_return() const;
  /// When a token spent now would return, or the end of time if there is none to spend.
  [[nodiscard]] Instant return_of_next_spent() const;
  /// Whether two servers, both active or both not, would act alike from here on.
  [[nodiscard]] bool acts_like(const SporadicTokens& other, bool active) const;

 private:
  struct Batch {
    Instant stamp;  ///< Raised to the latest activation, so it is also the origin.
    Duration count;

    bool operator==(const Batch&) const = default;
  };

  void put_back(Batch batch);

  Duration period_;
  Instant now_;
  Duration level_;
  std::vector<Batch> batches_;  ///< By stamp.
  std::size_t available_ = 0;   ///< How many batches at the front have returned.
};

}  // namespace vigil
