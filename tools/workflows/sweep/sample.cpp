#include "tools/workflows/sweep/sample.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <boost/math/distributions/students_t.hpp>

namespace vigil {
namespace {

constexpr double normal_quantile_975 = 1.959963984540054;

double to_three_digits(double value) {
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific, 2).ptr;
  std::from_chars(text.data(), end, value);
  return value;
}

/// The largest k with P(X < k) ≤ 2.5% for X binomial with n trials and a chance of one half.
std::int64_t lower_rank(std::int64_t n) {
  double log_chance = -static_cast<double>(n) * std::log(2);
  double below = std::exp(log_chance);
  std::int64_t k = 0;
  for (; below <= 0.025; ++k) {
    log_chance += std::log(static_cast<double>(n - k) / static_cast<double>(k + 1));
    below += std::exp(log_chance);
  }
  return k;
}

}  // namespace

// Welford's update, which loses no digits to cancellation.
void Sample::add(double value) {
  min_ = count_ == 0 ? value : std::min(min_, value);
  max_ = count_ == 0 ? value : std::max(max_, value);
  const double deviation = value - mean_;
  mean_ += deviation / static_cast<double>(++count_);
  squared_deviations_ += deviation * (value - mean_);
  ++rounded_counts_[to_three_digits(value)];
}

std::optional<SampleSummary> Sample::summary(bool share) const {
  if (count_ == 0) return std::nullopt;
  return SampleSummary{count_, mean(share), median(), min_, max_};
}

double Sample::at_rank(std::int64_t rank) const {
  for (const auto& [value, count] : rounded_counts_) {
    rank -= count;
    if (rank <= 0) return value;
  }
  return max_;
}

Estimate Sample::median() const {
  Estimate estimate{at_rank((count_ + 1) / 2)};
  if (const std::int64_t rank = lower_rank(count_); rank > 0) {
    estimate.interval = {at_rank(rank), at_rank(count_ + 1 - rank)};
  }
  return estimate;
}

Estimate Sample::mean(bool share) const {
  const auto n = static_cast<double>(count_);
  if (share) {
    const double pull = normal_quantile_975 * normal_quantile_975 / n;
    const double centre = (mean_ + pull / 2) / (1 + pull);
    const double reach = std::sqrt(pull * (mean_ * (1 - mean_) + pull / 4)) / (1 + pull);
    return {mean_, Confidence{max_ == 0 ? 0 : centre - reach, min_ == 1 ? 1 : centre + reach}};
  }
  if (count_ < 2) return {mean_};
  const double reach = quantile(boost::math::students_t{n - 1}, 0.975) *
                       std::sqrt(squared_deviations_ / (n - 1) / n);
  return {mean_, Confidence{mean_ - reach, mean_ + reach}};
}

}  // namespace vigil
