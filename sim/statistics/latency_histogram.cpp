#include "sim/statistics/latency_histogram.hpp"

#include <algorithm>

namespace vigil {

LatencyHistogram::LatencyHistogram(const LatencyHistogram& coarse, Duration bin_start)
    : most_bins_(coarse.most_bins_), widens_(false), origin_(bin_start.ticks()) {
  const auto width = static_cast<std::uint64_t>(coarse.bin_width().ticks());
  while ((width >> shift_) > most_bins_) ++shift_;
  bins_.resize(width >> shift_);
}

void LatencyHistogram::add(Duration lowest, Duration highest) {
  const auto end = static_cast<std::uint64_t>(highest.ticks()) + 1;
  if (widens_ && (end >> shift_) >= bins_.size()) {
    while ((end >> shift_) >= most_bins_) widen();
    bins_.resize(std::max<std::size_t>(bins_.size(), (end >> shift_) + 1));
  }
  add_edge(lowest.ticks(), 1);
  add_edge(end, ~std::uint64_t{0});
}

void LatencyHistogram::add_edge(std::uint64_t edge, std::uint64_t step) {
  const std::uint64_t bin = edge < origin_ ? 0 : (edge - origin_) >> shift_;
  if (bin < bins_.size()) bins_[bin].add({step, step * edge});
}

void LatencyHistogram::widen() {
  for (std::size_t bin = 1; bin < bins_.size(); ++bin) {
    bins_[bin / 2].add(bins_[bin]);
    bins_[bin] = {};
  }
  bins_.resize((bins_.size() + 1) / 2);
  ++shift_;
}

std::vector<std::int64_t> LatencyHistogram::cumulative() const {
  std::vector<std::int64_t> counts(bins_.size());
  Edges sum;
  for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
    sum.add(bins_[bin]);
    const std::uint64_t end = origin_ + ((std::uint64_t{bin} + 1) << shift_);
    counts[bin] = static_cast<std::int64_t>(sum.steps * end - sum.moments);
  }
  return counts;
}

Duration LatencyHistogram::bin_of_rank(std::int64_t rank) const {
  const std::vector<std::int64_t> counts = cumulative();
  const std::int64_t bin = std::lower_bound(counts.begin(), counts.end(), rank) - counts.begin();
  return Duration{static_cast<std::int64_t>(origin_)} + bin_width() * bin;
}

}  // namespace vigil
