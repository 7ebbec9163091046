#include "scenarios/text/time_format.hpp"

#include <gtest/gtest.h>

namespace vigil {
namespace {

TEST(TimeFormat, ExactKeepsEveryDigit) {
  EXPECT_EQ(TimeFormat{1000}.exact(2500_ticks), "2.5 ms");
  EXPECT_EQ(TimeFormat{1000}.exact(254'001'230_ticks), "254.00123 s");
  EXPECT_EQ(TimeFormat{1}.exact(999_ticks), "999 ns");
  EXPECT_EQ(TimeFormat{1'000'000}.exact(Duration{max_ticks}), "4611686018427387.904 s");
  EXPECT_EQ(to_string(Decimal{50, 1000}), "0.05");
}

TEST(TimeFormat, RoundedKeepsFourDigits) {
  EXPECT_EQ(TimeFormat{1000}.rounded(254'061'230_ticks), "254.1 s");
  EXPECT_EQ(TimeFormat{1000}.rounded(86'400'000'000_ticks), "86400 s");
}

}  // namespace
}  // namespace vigil
