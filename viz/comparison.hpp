#pragma once

#include <string>
#include <vector>

#include "viz/findings.hpp"
#include "viz/page.hpp"
#include "viz/result_json.hpp"

namespace vigil {

struct Variant {
  std::string label;
  Findings findings;
};

/// What-ifs of one system, all with the same tick.
struct Comparison {
  std::vector<Variant> variants;
  std::vector<std::string> notes;
};

Summary summarize(const Comparison& comparison);
Json comparison_json(const Comparison& comparison);
/// The variants' latency distributions overlaid: for each sampled attack, then for each check.
std::vector<Figure> comparison_figures(const Comparison& comparison);

/// The share of the run in which security tasks held the processor.
double security_share(const Findings& findings);

}  // namespace vigil
