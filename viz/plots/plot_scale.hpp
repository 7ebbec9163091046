#pragma once

#include <vector>

#include "viz/plots/plot.hpp"
#include "viz/svg/time_axis.hpp"

namespace vigil {

/// An axis of a plot, once its range and its marks are settled.
class PlotScale {
 public:
  /// Makes room for `values`, with about `mark_count` marks.
  PlotScale(const Axis& axis, std::vector<double> values, int mark_count);

  /// Whether the axis has a place for this value at all.
  [[nodiscard]] bool admits(double value) const;
  /// From 0 to 1 within the range.
  [[nodiscard]] double share(double value) const;
  [[nodiscard]] const std::vector<AxisMark>& marks() const { return marks_; }

 private:
  void fit_categories(const Axis& axis);
  void fit_linear(const Axis& axis, int mark_count);
  void fit_logarithmic(const Axis& axis, int mark_count);

  bool logarithmic_;
  double low_ = 0;
  double high_ = 1;
  std::vector<AxisMark> marks_;
};

}  // namespace vigil
