#include "viz/plots/plot.hpp"

#include <cmath>

#include <gmock/gmock.h>

#include "tests/viz/fixtures.hpp"
#include "tests/viz/picture.hpp"
#include "viz/escaping/markup.hpp"
#include "viz/plots/plot_scale.hpp"

namespace vigil {
namespace {

using testing::Contains;
using testing::ElementsAre;

std::vector<std::string> labels_of(const std::vector<AxisMark>& marks) {
  std::vector<std::string> labels;
  labels.reserve(marks.size());
  for (const AxisMark& mark : marks) labels.push_back(mark.label);
  return labels;
}

TEST(PlotScale, MarksRoundValuesInTheRightUnit) {
  const auto labels = [](const Axis& axis, std::vector<double> values) {
    return labels_of(PlotScale(axis, std::move(values), 4).marks());
  };
  EXPECT_THAT(labels({}, {-0.07, 0.28}), ElementsAre("-0.1", "0", "0.1", "0.2", "0.3"));
  EXPECT_THAT(labels({.quantity = Quantity::share}, {0.1, 1}), ElementsAre("0", "50%", "100%"));
  EXPECT_THAT(labels({.quantity = Quantity::time, .min = 0}, {1400}),
              ElementsAre("0", "0.5 ms", "1.0 ms", "1.5 ms"));
  EXPECT_THAT(labels({.quantity = Quantity::time, .logarithmic = true}, {0, 200, 7000}),
              ElementsAre("100 us", "1 ms", "10 ms"));
}

TEST(TimeMarks, AreExactPastTwoToTheFiftyThree) {
  const Instant start{(std::int64_t{1} << 61) + 1};
  const std::vector<AxisMark> marks = time_marks({start, start + 2_ticks}, 1, 800, 12);
  EXPECT_THAT(labels_of(marks), ElementsAre("2305843009.213693953 s", "2305843009.213693954 s",
                                            "2305843009.213693955 s"));
  EXPECT_EQ(marks[1].share, 0.5);
}

TEST(TimeMarks, GiveLongRunsInLongUnits) {
  EXPECT_THAT(labels_of(time_marks({{}, Instant{86'400'000}}, 1'000'000, 200, 12)),
              ElementsAre("0", "10 h", "20 h"));
}

TEST(Plot, PutsPointsAndBoundsWhereTheAxisSays) {
  const Picture picture{plot_svg(
      {.series = {{"s", Stroke::line, {{0, 0}, {4, 1}, {10, 2}}}}, .references = {{"limit", 8}}})};
  const auto x_of = [&](const std::string& label) {
    return picture.number("//text[@text-anchor='middle'][.='" + label + "']/@x");
  };
  EXPECT_NEAR(picture.shapes("//g[@class='reference']").at(0).at(0), x_of("8"), 0.02);
  const std::vector<double> circle = picture.shapes("//g[@class='series']").at(1);
  EXPECT_NEAR(circle.at(0) + circle.at(2), x_of("4"), 0.02);
  EXPECT_THAT(picture.texts(), Contains("limit"));
}

TEST(Plot, LeavesAGapForAMissingValue) {
  const Picture picture{
      plot_svg({.series = {{"s", Stroke::line, {{0, 1}, {1, 2}, {2, NAN}, {3, 1}, {4, 2}}}}})};
  EXPECT_EQ(picture.all("//g[@class='series']/path[@fill='none']").size(), 2);
}

TEST(Plot, DrawsWithNoDataOrNoRange) {
  for (const bool logarithmic : {false, true}) {
    for (const Quantity quantity :
         {Quantity::number, Quantity::share, Quantity::time, Quantity::category}) {
      const Axis axis{.quantity = quantity, .logarithmic = logarithmic};
      EXPECT_THAT(Picture{plot_svg({"empty", axis, axis})}.texts(), Contains("empty"));
      for (const double value : {1.0, 1e-9, 4e18}) {
        const Picture picture{plot_svg({"", axis, axis, {{"s", Stroke::steps, {{value, value}}}}})};
        EXPECT_EQ(picture.shapes("//g[@class='series']").size(), 1);
      }
    }
  }
}

TEST(Plot, KeepsHostileNamesAsText) {
  for (const std::string& name : hostile_names()) {
    const Axis categories{.title = name, .quantity = Quantity::category, .categories = {name}};
    const Picture picture{plot_svg({name, categories, {name}, {{name, Stroke::points, {{0, 1}}}}})};
    EXPECT_EQ(std::ranges::count(picture.texts(), printable(name)), 5) << name;
  }
}

}  // namespace
}  // namespace vigil
