#include "analysis/servers/server_model.hpp"

#include <array>

namespace vigil {

const ServerModel& model_of(Policy policy) {
#define VIGIL_MODEL(name, bandwidth) &name##_model,
  constexpr std::array models{VIGIL_SERVER_POLICIES(VIGIL_MODEL)};
#undef VIGIL_MODEL
  return models.at(static_cast<std::size_t>(policy))();
}

std::vector<SupplyBound> supply_bounds(const PlannedServer& server, const Workload& above,
                                       const ServerState& state, Effort& effort) {
  const ServerModel& model = model_of(server.policy);
  if (model.is_never_exhausted(server))
    return {unlimited_supply(above, sum(state.owed, state.reblocking), effort)};
  const SupplyContext context{server, above, state, effort};
  std::vector<SupplyBound> bounds{context.blackout_bound(model.blackouts(context))};
  if (std::optional<SupplyBound> periodic = model.periodic_supply(context))
    bounds.push_back(std::move(*periodic));
  return bounds;
}

}  // namespace vigil
