#pragma once

#include <array>
#include <cstddef>

/// Every server policy: its keyword, and whether it keeps the checks to budget / period in the long
/// run. Each needs a file in analysis/servers, sim/servers and tests/support/naive/servers, which
/// expand this list to declare what that file must define.
// clang-format off
#define VIGIL_SERVER_POLICIES(POLICY)            \
  POLICY(opportunistic, Bandwidth::not_enforced) \
  POLICY(deferrable, Bandwidth::enforced)        \
  POLICY(polling, Bandwidth::enforced)           \
  POLICY(sporadic, Bandwidth::enforced)          \
  POLICY(background, Bandwidth::not_enforced)
// clang-format on

namespace vigil {

enum class Bandwidth { enforced, not_enforced };

#define VIGIL_ENUMERATOR(name, bandwidth) name,
enum class Policy { VIGIL_SERVER_POLICIES(VIGIL_ENUMERATOR) };
#undef VIGIL_ENUMERATOR

constexpr bool enforces_bandwidth(Policy policy) {
#define VIGIL_BANDWIDTH(name, bandwidth) bandwidth,
  constexpr std::array by_policy{VIGIL_SERVER_POLICIES(VIGIL_BANDWIDTH)};
#undef VIGIL_BANDWIDTH
  return by_policy.at(static_cast<std::size_t>(policy)) == Bandwidth::enforced;
}

}  // namespace vigil
