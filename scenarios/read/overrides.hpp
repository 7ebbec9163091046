#pragma once

#include <string>

#include "scenarios/document/node.hpp"
#include "scenarios/load.hpp"

namespace vigil {

/// Applies one `--set` to a scenario's document.
void apply_set_option(Node& root, const std::string& setting);

/// Applies --unit, --tick, --horizon, --seed and --priority-order.
void apply_named_options(Node& root, const LoadOptions& options);

}  // namespace vigil
