// The polling server: Q at every multiple of P, dropped whenever no check is pending.
// docs/theory/servers.md#polling
#include "analysis/servers/server_model.hpp"

namespace vigil {
namespace {

class PollingModel final : public ServerModel {
 public:
  [[nodiscard]] Replenishment replenishment() const override { return Replenishment::by_clock; }
  [[nodiscard]] bool is_bandwidth_preserving() const override { return false; }
  [[nodiscard]] bool is_never_exhausted(const PlannedServer& server) const override {
    return server.period == 1_ticks;
  }

  /// ⌈t/P⌉ · Q, as a periodic task: budget cannot be saved for later.
  [[nodiscard]] std::optional<Workload> interference(
      const PlannedServer& server, const std::vector<JobStream>& /*checks*/) const override {
    return Workload{{server.budget, server.period}};
  }

  [[nodiscard]] std::vector<SupplyBound> supply_bounds(
      const SupplyContext& context) const override {
    // Work may arrive one tick after a poll that found none.
    const Duration to_next_poll = context.period - 1_ticks;
    const Duration q = context.budget;
    std::vector<SupplyBound> bounds{context.blackout_bound(
        [=, first = sum(to_next_poll, context.state.reblocking), each = context.blackout()](
            Duration work) { return sum(first, times((work - 1_ticks) / q, each)); })};
    if (const Duration share = context.served_per_period(); share > Duration{}) {
      bounds.push_back(
          context.periodic_bound(share, [=, g = context.from_replenishment(share)](Duration work) {
            return sum(to_next_poll, g(work));
          }));
    }
    return bounds;
  }
};

}  // namespace

const ServerModel& polling_model() {
  static const PollingModel model;
  return model;
}

}  // namespace vigil
