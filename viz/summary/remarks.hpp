#pragma once

#include <vector>

#include "viz/findings.hpp"
#include "viz/table.hpp"

namespace vigil {

/// What a reader should know beyond the verdict: the plan's quality, the server, bounds that an
/// attack breaks, margins, and what the run showed of escalation and energy.
std::vector<Text> findings_remarks(const Findings& findings);

}  // namespace vigil
