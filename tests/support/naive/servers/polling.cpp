#include "tests/support/naive/budget.hpp"

namespace vigil::naive {
namespace {

class Polling : public CountedBudget {
 public:
  using CountedBudget::CountedBudget;
  void replenish(Instant now, std::optional<Instant> activation) override {
    fill_if_periods_after(settings.start, now);
    if (!activation) left = 0_ticks;
  }
};

}  // namespace

std::unique_ptr<Budget> polling_budget(const ServerSettings& settings) {
  return std::make_unique<Polling>(settings);
}

}  // namespace vigil::naive
