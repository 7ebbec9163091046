// The polling server: Q at every multiple of P, dropped whenever no check is pending.
#include "sim/servers/budget.hpp"
#include "sim/servers/periodic_replenishment.hpp"

namespace vigil {
namespace {

class PollingBudget final : public BudgetOf<PollingBudget> {
 public:
  PollingBudget(const PlannedServer& server, Instant start) : budget_(server, start) {}

  void replenish(Instant now, ServerActivity activity) override {
    if (!activity.was_active) {
      // The replenishments that were skipped paid back an overrun, and the rest of them was
      // dropped.
      budget_.catch_up(now - 1_ticks);
      drop_budget();
    }
    budget_.catch_up(now);
    if (!activity.active) drop_budget();
  }
  void consume(Duration ticks) override { budget_.level -= ticks; }

  [[nodiscard]] std::optional<Duration> level() const override { return budget_.level; }
  [[nodiscard]] Duration allowance() const override { return budget_.level; }
  [[nodiscard]] Instant next_replenishment(bool active) const override {
    return active || budget_.level < Duration{} ? budget_.next : end_of_time;
  }
  [[nodiscard]] bool has_state_of(const PollingBudget& other, bool active) const {
    return active ? budget_ == other.budget_ : budget_.overrun() == other.budget_.overrun();
  }

 private:
  void drop_budget() { budget_.level = std::min(budget_.level, Duration{}); }

  PeriodicReplenishment budget_;
};

}  // namespace

std::unique_ptr<Budget> polling_budget(const PlannedServer& server, Instant start) {
  return std::make_unique<PollingBudget>(server, start);
}

}  // namespace vigil
