#include "tests/support/naive/budget.hpp"

#include <array>

namespace vigil::naive {

Server::Server(Policy policy, const ServerSettings& settings) {
#define VIGIL_NAIVE_MAKER(name, bandwidth) &name##_budget,
  constexpr std::array makers{VIGIL_SERVER_POLICIES(VIGIL_NAIVE_MAKER)};
#undef VIGIL_NAIVE_MAKER
  budget_ = makers.at(static_cast<std::size_t>(policy))(settings);
}

}  // namespace vigil::naive
