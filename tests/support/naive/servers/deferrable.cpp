#include "tests/support/naive/budget.hpp"

namespace vigil::naive {
namespace {

class Deferrable : public CountedBudget {
 public:
  using CountedBudget::CountedBudget;
  void replenish(Instant now, std::optional<Instant> /*activation*/) override {
    fill_if_periods_after(settings.start, now);
  }
};

}  // namespace

std::unique_ptr<Budget> deferrable_budget(const ServerSettings& settings) {
  return std::make_unique<Deferrable>(settings);
}

}  // namespace vigil::naive
