#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "tests/explorer/explore.hpp"

namespace vigil::explorer {

/// A generated system and its truth. `worst` is in ticks, and `scenario` can be saved as a file.
/// Unless `exact` is true, the figures are lower bounds and `schedulable` is false.
std::string json_line(std::string_view family, std::uint64_t seed, const Scenario& scenario,
                      const Truth& truth);

}  // namespace vigil::explorer
