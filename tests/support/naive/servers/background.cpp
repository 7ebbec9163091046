#include "tests/support/naive/budget.hpp"

namespace vigil::naive {
namespace {

class Background : public Budget {
 public:
  void replenish(Instant /*now*/, std::optional<Instant> /*activation*/) override {}
  void spend(Instant /*tick*/, Instant /*activation*/) override {}
  [[nodiscard]] std::optional<Duration> level(Instant /*now*/) const override {
    return std::nullopt;
  }
};

}  // namespace

std::unique_ptr<Budget> background_budget(const ServerSettings& /*settings*/) {
  return std::make_unique<Background>();
}

}  // namespace vigil::naive
