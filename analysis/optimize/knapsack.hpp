#pragma once

#include <optional>
#include <vector>

namespace vigil {

/// A check that takes `cost / T` of the processor and earns `gain / T`, with T within its limits.
struct KnapsackItem {
  double cost = 0;
  double gain = 0;
  double shortest = 0;
  double longest = 0;
};

/// The periods that earn the most within a share of the processor. In frequencies the problem is
/// linear, so the items buy their way down in order of gain for cost. Absent if even the longest
/// periods take too much.
std::optional<std::vector<double>> fill_share(const std::vector<KnapsackItem>& items, double share);

}  // namespace vigil
