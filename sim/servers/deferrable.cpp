// The deferrable server: Q at every multiple of P, kept until it is needed.
#include "sim/servers/budget.hpp"
#include "sim/servers/periodic_replenishment.hpp"

namespace vigil {
namespace {

class DeferrableBudget final : public BudgetOf<DeferrableBudget> {
 public:
  DeferrableBudget(const PlannedServer& server, Instant start) : budget_(server, start) {}

  void replenish(Instant now, ServerActivity /*activity*/) override { budget_.catch_up(now); }
  void consume(Duration ticks) override { budget_.level -= ticks; }

  [[nodiscard]] std::optional<Duration> level() const override { return budget_.level; }
  [[nodiscard]] Duration allowance() const override { return budget_.level; }
  [[nodiscard]] Instant next_replenishment(bool active) const override {
    return active || budget_.level < budget_.full ? budget_.next : end_of_time;
  }
  [[nodiscard]] bool has_state_of(const DeferrableBudget& other, bool /*active*/) const {
    return budget_ == other.budget_;
  }

 private:
  PeriodicReplenishment budget_;
};

}  // namespace

std::unique_ptr<Budget> deferrable_budget(const PlannedServer& server, Instant start) {
  return std::make_unique<DeferrableBudget>(server, start);
}

}  // namespace vigil
