#include "sim/servers/server.hpp"

#include <array>

namespace vigil {

RunningServer::Mode::Mode(const PlannedServer& server, Instant start) : priority(server.priority) {
#define VIGIL_BUDGET_MAKER(name, bandwidth) &name##_budget,
  constexpr std::array makers{VIGIL_SERVER_POLICIES(VIGIL_BUDGET_MAKER)};
#undef VIGIL_BUDGET_MAKER
  budget = makers.at(static_cast<std::size_t>(server.policy))(server, start);
}

}  // namespace vigil
