#include "analysis/optimize/knapsack.hpp"

#include <algorithm>
#include <numeric>

namespace vigil {

std::optional<std::vector<double>> fill_share(const std::vector<KnapsackItem>& items,
                                              double share) {
  constexpr double rounding = 1e-12;  // A load of exactly `share` must count as fitting.
  std::vector<double> periods;
  periods.reserve(items.size());
  for (const KnapsackItem& item : items) {
    periods.push_back(item.longest);
    share -= item.cost / item.longest;
  }
  if (share < -rounding) return std::nullopt;

  std::vector<std::size_t> order(items.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  const auto key = [&](std::size_t i) { return std::pair{-items[i].gain / items[i].cost, i}; };
  std::sort(order.begin(), order.end(),
            [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
  for (const std::size_t i : order) {
    const KnapsackItem& item = items[i];
    const double wanted = item.cost / item.shortest - item.cost / item.longest;
    if (wanted > share + rounding) {
      periods[i] = item.cost / (item.cost / item.longest + std::max(share, 0.0));
      break;
    }
    periods[i] = item.shortest;
    share -= wanted;
  }
  return periods;
}

}  // namespace vigil
