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

  /// Work may arrive one tick after a poll that found none, so the first blackout is P − 1.
  [[nodiscard]] ServiceTime blackouts(const SupplyContext& context) const override {
    return [q = context.budget, first = sum(context.period - 1_ticks, context.state.reblocking),
            each = context.blackout()](Duration work) {
      return sum(first, times((work - 1_ticks) / q, each));
    };
  }

  /// P − 1 + g(x).
  [[nodiscard]] std::optional<SupplyBound> periodic_supply(
      const SupplyContext& context) const override {
    const Duration share = context.served_per_period();
    if (share == Duration{}) return std::nullopt;
    return context.periodic_bound(
        share, [to_next_poll = context.period - 1_ticks, g = context.from_replenishment(share)](
                   Duration work) { return sum(to_next_poll, g(work)); });
  }
};

}  // namespace

const ServerModel& polling_model() {
  static const PollingModel model;
  return model;
}

}  // namespace vigil
