#pragma once

#include <memory>
#include <optional>

#include "scenarios/model/plan.hpp"
#include "sim/engines/instants.hpp"

namespace vigil {

/// What steps 2 to 4 of an instant did to the server, which is active while a check is pending.
struct ServerActivity {
  bool was_active = false;  ///< At the end of the instant before.
  bool activated = false;   ///< At this instant.
  bool active = false;
};

/// The replenishment rule of one server policy. Each file beside this one has one.
///
/// An engine calls `replenish` at an instant, lets the server run for at most `allowance` ticks and
/// no later than `next_replenishment`, calls `consume`, and replenishes again. It also does so
/// whenever the server's activity changes. While the server is inactive it may skip
/// `next_replenishment`: the next call catches up.
class Budget {
 public:
  virtual ~Budget() = default;
  [[nodiscard]] virtual std::unique_ptr<Budget> clone() const = 0;

  virtual void replenish(Instant now, ServerActivity activity) = 0;
  /// Ticks run since `replenish`, in one stretch or several. On an empty budget they are an
  /// overrun, which later replenishments pay back.
  virtual void consume(Duration ticks) = 0;

  /// What is left, or minus the overrun. Absent if there is no limit.
  [[nodiscard]] virtual std::optional<Duration> level() const = 0;
  /// The most that one call of `consume` may take while the level is above zero.
  [[nodiscard]] virtual Duration allowance() const = 0;
  /// The next instant at which the level can change by itself; `end_of_time` if there is none.
  [[nodiscard]] virtual Instant next_replenishment(bool active) const = 0;
  /// Whether two budgets of one server, replenished at one instant, would act alike from there.
  [[nodiscard]] virtual bool acts_like(const Budget& other, bool active) const = 0;
};

/// Gives a policy's class `clone`, and an `acts_like` that compares it with its own kind.
template <typename Derived>
class BudgetOf : public Budget {
 public:
  [[nodiscard]] std::unique_ptr<Budget> clone() const final {
    return std::make_unique<Derived>(self());
  }
  [[nodiscard]] bool acts_like(const Budget& other, bool active) const final {
    return self().has_state_of(static_cast<const Derived&>(other), active);
  }

 private:
  [[nodiscard]] const Derived& self() const { return static_cast<const Derived&>(*this); }
};

/// Each policy's file defines its function. The server starts at `start`.
#define VIGIL_DECLARE_BUDGET(name, bandwidth) \
  std::unique_ptr<Budget> name##_budget(const PlannedServer& server, Instant start);
VIGIL_SERVER_POLICIES(VIGIL_DECLARE_BUDGET)
#undef VIGIL_DECLARE_BUDGET

}  // namespace vigil
