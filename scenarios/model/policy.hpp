#pragma once

#include <array>
#include <cstddef>

/// Every server policy: its keyword, and whether it keeps the checks to budget / period in the long
/// run. Each needs a file in analysis/servers, sim/servers and tests/support/naive/servers, which
/// expand this list to declare what that file must define.
// clang-format off
#define VIGIL_SERVER_POLICIES(POLICY)                     \
  POLICY(opportunistic, Bandwidth::budget_per_activation) \
  POLICY(deferrable, Bandwidth::enforced)                 \
  POLICY(polling, Bandwidth::enforced)                    \
  POLICY(sporadic, Bandwidth::enforced)                   \
  POLICY(background, Bandwidth::unlimited)
// clang-format on

namespace vigil {

enum class Bandwidth { enforced, budget_per_activation, unlimited };

#define VIGIL_ENUMERATOR(name, bandwidth) name,
enum class Policy { VIGIL_SERVER_POLICIES(VIGIL_ENUMERATOR) };
#undef VIGIL_ENUMERATOR

constexpr Bandwidth bandwidth_under(Policy policy) {
#define VIGIL_BANDWIDTH(name, bandwidth) bandwidth,
  constexpr std::array by_policy{VIGIL_SERVER_POLICIES(VIGIL_BANDWIDTH)};
#undef VIGIL_BANDWIDTH
  return by_policy.at(static_cast<std::size_t>(policy));
}

constexpr bool enforces_bandwidth(Policy policy) {
  return bandwidth_under(policy) == Bandwidth::enforced;
}

}  // namespace vigil
