#pragma once

#include <string>
#include <vector>

#include "scenarios/results/results.hpp"
#include "viz/text/table.hpp"

namespace vigil {

/// One of the few figures at the top of a report.
struct Headline {
  std::string id;
  std::string label;
  Text figure;
  std::string context;
};

/// `results` holds a run.
std::vector<Headline> headlines(const Results& results);

}  // namespace vigil
