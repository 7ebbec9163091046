#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "scenarios/base/time.hpp"

namespace vigil {

/// Counts latencies exactly at the edges of equal bins. They come as *ramps*, which hold each value
/// of a range once, and a ramp costs the same however many bins it crosses.
class LatencyHistogram {
 public:
  /// From 0 upwards. The bins double in width whenever a ramp would not fit.
  explicit LatencyHistogram(std::size_t most_bins) : most_bins_(most_bins) {}
  /// Covers one bin of `coarse` in finer ones.
  LatencyHistogram(const LatencyHistogram& coarse, Duration bin_start);

  void add(Duration lowest, Duration highest);

  [[nodiscard]] Duration bin_width() const { return Duration{std::int64_t{1} << shift_}; }
  /// By bin: how many latencies are below its end.
  [[nodiscard]] std::vector<std::int64_t> cumulative() const;
  /// The start of the bin that holds the latency of this rank, counted from 1.
  [[nodiscard]] Duration bin_of_rank(std::int64_t rank) const;

 private:
  /// The number of latencies below `x` is the sum of `step·(x - edge)` over the ramps' edges up to
  /// `x`, where `step` is 1 at a ramp's start and -1 past its end. Both sums may wrap, since the
  /// number itself fits.
  struct Edges {
    std::uint64_t steps = 0;
    std::uint64_t moments = 0;

    void add(const Edges& other) {
      steps += other.steps;
      moments += other.moments;
    }
  };

  void add_edge(std::uint64_t edge, std::uint64_t step);
  void widen();

  std::size_t most_bins_;
  bool widens_ = true;
  std::uint64_t origin_ = 0;
  unsigned shift_ = 0;
  std::vector<Edges> bins_;  ///< The first also has the edges before the origin.
};

}  // namespace vigil
