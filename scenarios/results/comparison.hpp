#pragma once

#include <optional>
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
  /// No variant had an attack, so all were given `anywhere`: a lasting one at random times.
  bool has_default_attack = false;
  std::vector<std::string> with_own_attack_times;  ///< The labels of those that do not share them.
  std::optional<Duration> shared_horizon;          ///< Absent if each variant kept its own.
};

}  // namespace vigil
