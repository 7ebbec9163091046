// The opportunistic server: Q at every activation, and again every P while it stays active.
#include "sim/servers/budget.hpp"
#include "sim/servers/periodic_replenishment.hpp"

namespace vigil {
namespace {

class OpportunisticBudget final : public BudgetOf<OpportunisticBudget> {
 public:
  OpportunisticBudget(const PlannedServer& server, Instant start) : budget_(server, start) {}

  void replenish(Instant now, ServerActivity activity) override {
    if (activity.activated) budget_.next = now;
    if (activity.active) budget_.catch_up(now);
  }
  void consume(Duration ticks) override { budget_.level -= ticks; }

  [[nodiscard]] std::optional<Duration> level() const override { return budget_.level; }
  [[nodiscard]] Duration allowance() const override { return budget_.level; }
  [[nodiscard]] Instant next_replenishment(bool active) const override {
    return active ? budget_.next : end_of_time;
  }
  [[nodiscard]] bool has_state_of(const OpportunisticBudget& other, bool active) const {
    return active ? budget_ == other.budget_ : budget_.overrun() == other.budget_.overrun();
  }

 private:
  PeriodicReplenishment budget_;
};

}  // namespace

std::unique_ptr<Budget> opportunistic_budget(const PlannedServer& server, Instant start) {
  return std::make_unique<OpportunisticBudget>(server, start);
}

}  // namespace vigil
