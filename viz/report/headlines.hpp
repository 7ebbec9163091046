#pragma once

#include <string>
#include <vector>

#include "viz/findings.hpp"
#include "viz/table.hpp"

namespace vigil {

/// One of the few figures at the top of a report.
struct Headline {
  std::string id;
  std::string label;
  Text figure;
  std::string context;
};

/// `findings` holds a run.
std::vector<Headline> headlines(const Findings& findings);

}  // namespace vigil
