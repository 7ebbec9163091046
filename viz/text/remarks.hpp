#pragma once

#include <vector>

#include "scenarios/results/results.hpp"
#include "viz/text/table.hpp"

namespace vigil {

/// What a reader should know beyond the verdict: the plan's quality, the server, bounds that an
/// attack breaks, margins, and what the run showed of escalation and energy.
std::vector<Text> result_remarks(const Results& results);

}  // namespace vigil
