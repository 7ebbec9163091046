// The deferrable server (Strosnider, Lehoczky and Sha, 1995): Q at every multiple of P, kept until
// it is needed. docs/theory/servers.md#deferrable
#include <algorithm>

#include "analysis/servers/server_model.hpp"

namespace vigil {
namespace {

class DeferrableModel final : public ServerModel {
 public:
  [[nodiscard]] Replenishment replenishment() const override { return Replenishment::by_clock; }
  [[nodiscard]] bool is_bandwidth_preserving() const override { return true; }
  [[nodiscard]] bool is_never_exhausted(const PlannedServer& server) const override {
    return server.budget >= server.period;
  }

  /// ⌈(t + P − Q) / P⌉ · Q. It can use one budget at the very end of a period and the next right
  /// after it, which is a periodic task (Q, P) with a jitter of P − Q.
  [[nodiscard]] std::optional<Workload> interference(
      const PlannedServer& server, const std::vector<JobStream>& /*checks*/) const override {
    return Workload{{server.budget, server.period, server.period - server.budget}};
  }

  /// Using Q takes Q ticks, so each budget that runs out is followed by a blackout of at most P −
  /// Q.
  [[nodiscard]] ServiceTime blackouts(const SupplyContext& context) const override {
    return context.one_blackout_per_budget();
  }

  [[nodiscard]] std::optional<SupplyBound> periodic_supply(
      const SupplyContext& context) const override {
    const Duration share = context.served_per_period();
    if (share == Duration{}) return std::nullopt;
    return share == context.budget ? by_periods(context) : by_partly_served_periods(context, share);
  }

 private:
  /// With u of the budget used, max(P − u + g(x − (Q − u)), w(Q) − Q + g(x)). At u = Q that is P −
  /// Q + g(x): a blackout, and then Q in every period.
  static SupplyBound by_periods(const SupplyContext& context) {
    const ServiceTime g = context.from_replenishment(context.budget);
    const Duration q = context.budget;
    const Duration left = q - context.state.used;
    const Duration to_replenishment =
        sum(context.period - context.state.used, context.longer_first_blackout());
    return context.periodic_bound(q, [=, w = context.below_realtime](Duration work) {
      if (work <= left) return w(work);
      // Either what was left is served by the replenishment, or the real-time tasks keep the server
      // from using it. They can do that for at most w(Q) − Q.
      return std::max(sum(to_replenishment, g(work - left)), sum(w(q) - q, g(work)));
    });
  }

  /// The same where the real-time tasks leave a period only `share`, which is less than Q.
  static SupplyBound by_partly_served_periods(const SupplyContext& context, Duration share) {
    const ServiceTime g = context.from_replenishment(share);
    const Duration left = context.budget - context.state.used;
    const Duration wait = std::max(context.period - share, sum(context.period - context.budget,
                                                               context.longer_first_blackout()));
    return context.periodic_bound(share, [=, w = context.below_realtime](Duration work) {
      return work <= left ? w(work) : sum(wait, g(work));
    });
  }
};

}  // namespace

const ServerModel& deferrable_model() {
  static const DeferrableModel model;
  return model;
}

}  // namespace vigil
