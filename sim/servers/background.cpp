// Background scheduling: the checks run whenever their priority lets them, with no budget.
#include "sim/servers/budget.hpp"

namespace vigil {
namespace {

class BackgroundBudget final : public BudgetOf<BackgroundBudget> {
 public:
  void replenish(Instant /*now*/, ServerActivity /*activity*/) override {}
  void consume(Duration /*ticks*/) override {}

  [[nodiscard]] std::optional<Duration> level() const override { return std::nullopt; }
  [[nodiscard]] Duration allowance() const override { return Duration{max_ticks}; }
  [[nodiscard]] Instant next_replenishment(bool /*active*/) const override { return end_of_time; }
  [[nodiscard]] bool has_state_of(const BackgroundBudget& /*other*/, bool /*active*/) const {
    return true;
  }
};

}  // namespace

std::unique_ptr<Budget> background_budget(const PlannedServer& /*server*/, Instant /*start*/) {
  return std::make_unique<BackgroundBudget>();
}

}  // namespace vigil
