// The sporadic server (Sprunt, Sha and Lehoczky, 1989): each tick of budget, a token, returns P
// after the server could first have used it. docs/theory/servers.md#sporadic
#include <algorithm>

#include "analysis/servers/server_model.hpp"

namespace vigil {
namespace {

class SporadicModel final : public ServerModel {
 public:
  [[nodiscard]] Replenishment replenishment() const override { return Replenishment::after_use; }
  [[nodiscard]] bool is_bandwidth_preserving() const override { return true; }
  [[nodiscard]] bool is_never_exhausted(const PlannedServer& server) const override {
    return server.budget >= server.period;
  }

  /// ⌈t/P⌉ · Q, as a periodic task: each token is a sporadic task (1, P).
  [[nodiscard]] std::optional<Workload> interference(
      const PlannedServer& server, const std::vector<JobStream>& /*checks*/) const override {
    return Workload{{server.budget, server.period}};
  }

  /// In any P ticks that end in a blackout, all Q tokens were used, for service or for payback. So
  /// there is at most P − Q of blackout for each budget.
  [[nodiscard]] ServiceTime blackouts(const SupplyContext& context) const override {
    return context.one_blackout_per_budget();
  }

  /// Tokens share no period boundary, so nothing is known of a period that cannot serve them all.
  [[nodiscard]] std::optional<SupplyBound> periodic_supply(
      const SupplyContext& context) const override {
    if (!context.serves_whole_budget()) return std::nullopt;
    return by_periods(context);
  }

 private:
  /// With the whole budget used, P − Q + g(x): the j-th token is back within P − Q + j − 1. Each is
  /// then spent within P, and so returns every P.
  static SupplyBound by_periods(const SupplyContext& context) {
    const ServiceTime g = context.from_replenishment(context.budget);
    const Duration left = context.budget - context.state.used;
    const Duration to_first_return =
        sum(context.period - context.state.used, context.longer_first_blackout());
    return context.periodic_bound(context.budget, [=, w = context.below_realtime](Duration work) {
      return work <= left ? w(work) : std::max(sum(to_first_return, g(work - left)), g(work));
    });
  }
};

}  // namespace

const ServerModel& sporadic_model() {
  static const SporadicModel model;
  return model;
}

}  // namespace vigil
