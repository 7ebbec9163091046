#include <cmath>
#include <filesystem>

#include <gtest/gtest.h>

#include "scenarios/generator/study_file.hpp"
#include "tools/workflows/sweep/totals.hpp"
#include "viz/sweep/sweep_page.hpp"

namespace vigil {
namespace {

SweepTotals totals_of(const Study& study) {
  SweepTally tally(study);
  for (std::int64_t row = 1; row <= study.rows(); ++row) {
    tally.add(read_row(study, compute_row(study, row)));
  }
  return tally.totals();
}

Study shipped_study(const std::string& name, std::int64_t sets) {
  Study study = load_study(std::filesystem::path{VIGIL_SOURCE_DIR} / "scenarios/studies" / name);
  study.sets = sets;
  return study;
}

// Tables give t = 2.093 for 19 degrees of freedom, and ranks 6 and 15 for the median of 20.
TEST(SweepStatistics, IntervalsAgreeWithTheTables) {
  Sample sample;
  for (int value = 20; value >= 1; --value) sample.add(value);
  const SampleSummary summary = sample.summary().value();
  EXPECT_DOUBLE_EQ(summary.mean.value, 10.5);
  EXPECT_NEAR(summary.mean.interval->high, 10.5 + 2.093 * std::sqrt(35.0 / 20), 1e-4);
  EXPECT_EQ(summary.median.value, 10);
  EXPECT_EQ(summary.median.interval->low, 6);
  EXPECT_EQ(summary.median.interval->high, 15);
  EXPECT_EQ(summary.min, 1);
  EXPECT_EQ(summary.max, 20);
}

// Solving (0.2 - p)² = 1.96²·p(1 - p)/10 gives 0.0567 and 0.5098.
TEST(SweepStatistics, AShareHasWilsonsInterval) {
  Sample sample;
  for (int set = 0; set < 10; ++set) sample.add(set < 2 ? 1 : 0);
  EXPECT_NEAR(sample.summary(true)->mean.interval->low, 0.0567, 1e-4);
  EXPECT_NEAR(sample.summary(true)->mean.interval->high, 0.5098, 1e-4);
}

TEST(SweepStatistics, TooFewValuesGiveNoInterval) {
  Sample sample;
  EXPECT_FALSE(sample.summary());
  sample.add(0.12345);
  EXPECT_FALSE(sample.summary()->mean.interval);
  EXPECT_FALSE(sample.summary()->median.interval);
  EXPECT_EQ(sample.summary()->median.value, 0.123);
}

TEST(SweepStatistics, TheSummaryNamesRowsThatBeatTheBaselineOrBreakABound) {
  const Study study =
      parse_study("{sets: 2, methods: [exact, joint], baseline: exact, simulate: true}", "s");
  SweepTally tally(study);
  tally.add(read_row(study, "1,3,2,0.3,0.1,1,1,0.9,0,0.5,9,4,8,0,0,1,0.9,0,0.5,9,6,8,0,0"));
  tally.add(read_row(study, "2,3,2,0.3,0.1,1,0,0,,,,,,,,1,0.5,0,0.5,9,6,10,0,1"));
  EXPECT_EQ(tally.totals().points[0].contenders[1].of(Metric::latency_ratio)->max, 1.5);
  const Summary summary = sweep_summary(study, tally.totals());
  EXPECT_TRUE(summary.verdict[0].words.ends_with("exceeded a bound on 1 set, first in row 2."));
  EXPECT_EQ(summary.remarks[0].words, "joint is tighter than exact on 1 set, first in row 2.");
}

TEST(Studies, ExactIsOnNoSetBelowAnotherMethodOrAboveTheBound) {
  const SweepTotals totals = totals_of(shipped_study("ranking.yaml", 5));
  for (const NotedRows& rows : totals.tighter_than_baseline) EXPECT_EQ(rows.first, 0);
  for (const PointSummary& point : totals.points) {
    EXPECT_LE(point.contenders[0].of(Metric::tightness)->mean.value,
              point.tightness_bound.mean.value);
  }
}

// The figures come from a separate implementation, with other random sets.
TEST(Studies, ThePapersMethodsReachTheirReferenceTightness) {
  const SweepTotals totals = totals_of(parse_study(R"(
    sets: 150
    generator: {realtime_load: 0.61..0.70}
    grid: {security_load: [0.11..0.20, 0.31..0.40]}
    methods: [paper, no-server, joint])",
                                                   "s"));
  const std::vector<std::vector<double>> reference{{0.075, 0.624, 0.564}, {0.075, 0.344, 0.380}};
  for (std::size_t point = 0; point < 2; ++point) {
    for (std::size_t method = 0; method < 3; ++method) {
      const Estimate mean = totals.points[point].contenders[method].of(Metric::tightness)->mean;
      // Three standard errors of a difference between two such means.
      EXPECT_NEAR(mean.value, reference[point][method], 2.2 * (mean.interval->high - mean.value));
    }
  }
}

TEST(Studies, EachShippedStudyRunsAndFillsItsPlots) {
  for (const std::string name :
       {"schedulable-share", "server-utilisation", "distance", "detection"}) {
    const Study study = shipped_study(name + ".yaml", 1);
    const SweepTotals totals = totals_of(study);
    EXPECT_EQ(totals.contradictions.count, 0) << name;
    EXPECT_EQ(sweep_summary(study, totals).tables.size(), study.plots.size()) << name;
  }
}

}  // namespace
}  // namespace vigil
