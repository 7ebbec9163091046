#include "tests/support/naive/budget.hpp"

namespace vigil::naive {
namespace {

class Opportunistic : public CountedBudget {
 public:
  using CountedBudget::CountedBudget;
  void replenish(Instant now, std::optional<Instant> activation) override {
    if (activation) fill_if_periods_after(*activation, now);
  }
};

}  // namespace

std::unique_ptr<Budget> opportunistic_budget(const ServerSettings& settings) {
  return std::make_unique<Opportunistic>(settings);
}

}  // namespace vigil::naive
