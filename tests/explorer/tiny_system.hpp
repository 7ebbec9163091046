#pragma once

#include <cstdint>

#include "scenarios/model/scenario.hpp"
#include "tests/explorer/families.hpp"

namespace vigil::explorer {

/// A system that passes `validate_scenario`, and depends only on the family and the seed.
Scenario tiny_system(const Family& family, std::uint64_t seed);

}  // namespace vigil::explorer
