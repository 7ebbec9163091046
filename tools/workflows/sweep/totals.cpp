#include "tools/workflows/sweep/totals.hpp"

#include <utility>

namespace vigil {

SweepTally::SweepTally(const Study& study) : study_(study), samples_(study.contenders.size()) {
  totals_.tighter_than_baseline.resize(study.contenders.size());
}

void SweepTally::add(const RowFigures& row) {
  ++rows_;
  tightness_bound_.add(row.tightness_bound);
  bool contradiction = false;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const PlanFigures& plan = row.plans[i];
    for (std::size_t metric = 0; metric < plan.size(); ++metric) {
      if (plan[metric]) samples_[i][metric].add(*plan[metric]);
    }
    contradiction = contradiction || plan.of(Metric::missed) > 0 || plan.of(Metric::exceeded) > 0;
    if (plan.of(Metric::tightness_gain) > 0) totals_.tighter_than_baseline[i].note(rows_);
  }
  if (contradiction) totals_.contradictions.note(rows_);
  if (rows_ % study_.sets == 0) close_point();
}

void SweepTally::close_point() {
  PointSummary& point = totals_.points.emplace_back();
  point.tightness_bound = std::exchange(tightness_bound_, {}).summary().value();
  for (ByMetric<Sample>& samples : samples_) {
    auto& summaries = point.contenders.emplace_back();
    for (const Metric metric : metrics_of(study_)) {
      summaries.of(metric) =
          std::exchange(samples.of(metric), {}).summary(metric == Metric::planned);
    }
  }
}

}  // namespace vigil
