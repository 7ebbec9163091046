#pragma once

#include <string>
#include <vector>

#include "scenarios/load.hpp"
#include "tools/cli/command.hpp"

namespace vigil {

/// --set, --unit, --tick, --horizon, --seed and --priority-order, which fill in `target`.
std::vector<Option> load_options(LoadOptions& target);

/// Loads a scenario, and prints its notes on stderr.
Loaded load_with_notes(const std::string& file, const LoadOptions& options);

/// The arguments of every command that takes one scenario.
struct ScenarioOptions {
  std::string file;
  LoadOptions overrides;

  /// The positional file, `more`, then `load_options`. They point into this object.
  std::vector<Option> options(const std::vector<Option>& more = {});
  [[nodiscard]] Loaded load() const { return load_with_notes(file, overrides); }
};

}  // namespace vigil
