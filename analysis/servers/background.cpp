// Background scheduling: the checks run whenever their priority lets them, with no budget.
// docs/theory/servers.md#background
#include "analysis/servers/server_model.hpp"

namespace vigil {
namespace {

class BackgroundModel final : public ServerModel {
 public:
  [[nodiscard]] Replenishment replenishment() const override { return Replenishment::none; }
  [[nodiscard]] bool is_bandwidth_preserving() const override { return true; }
  [[nodiscard]] bool is_never_exhausted(const PlannedServer& /*server*/) const override {
    return true;
  }

  [[nodiscard]] std::optional<Workload> interference(
      const PlannedServer& /*server*/, const std::vector<JobStream>& /*checks*/) const override {
    return std::nullopt;
  }

  [[nodiscard]] ServiceTime blackouts(const SupplyContext& /*context*/) const override {
    return [](Duration /*work*/) { return Duration{}; };
  }

  [[nodiscard]] std::optional<SupplyBound> periodic_supply(
      const SupplyContext& /*context*/) const override {
    return std::nullopt;
  }
};

}  // namespace

const ServerModel& background_model() {
  static const BackgroundModel model;
  return model;
}

}  // namespace vigil
