#pragma once

#include <string>
#include <vector>

#include "scenarios/results/results.hpp"

namespace vigil {

struct Variant {
  std::string label;
  Results results;
};

/// What-ifs of one system, all with the same tick.
struct Comparison {
  std::vector<Variant> variants;
  std::vector<std::string> notes;
};

}  // namespace vigil
