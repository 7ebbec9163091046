// The opportunistic server (Hasan et al., 2016): Q at every activation, and again every P while it
// stays active. docs/theory/servers.md#opportunistic
#include "analysis/servers/server_model.hpp"

namespace vigil {
namespace {

class OpportunisticModel final : public ServerModel {
 public:
  [[nodiscard]] Replenishment replenishment() const override {
    return Replenishment::at_activation;
  }
  [[nodiscard]] bool is_bandwidth_preserving() const override { return true; }
  [[nodiscard]] bool is_never_exhausted(const PlannedServer& server) const override {
    return server.budget >= server.period;
  }

  /// ⌈t/P⌉ · Q + Σ ⌈t/Tⱼ⌉ · Q: any release of a check may activate it, with a full budget.
  [[nodiscard]] std::optional<Workload> interference(
      const PlannedServer& server, const std::vector<JobStream>& checks) const override {
    Workload budgets{{server.budget, server.period}};
    for (const JobStream& check : checks) budgets.add({server.budget, check.period});
    return budgets;
  }

  [[nodiscard]] std::vector<SupplyBound> supply_bounds(
      const SupplyContext& context) const override {
    // Within an activation it is a deferrable server.
    if (!context.state.just_replenished) return deferrable_model().supply_bounds(context);

    // A window that opens with an activation begins with no blackout.
    std::vector<SupplyBound> bounds{context.one_blackout_per_budget()};
    if (const Duration share = context.served_per_period(); share > Duration{})
      bounds.push_back(context.periodic_bound(share, context.from_replenishment(share)));
    return bounds;
  }
};

}  // namespace

const ServerModel& opportunistic_model() {
  static const OpportunisticModel model;
  return model;
}

}  // namespace vigil
