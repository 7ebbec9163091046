#include "analysis/optimize/gp/log_sum_exp.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace vigil::gp {

LogSumExp::LogSumExp(const Posynomial& posynomial) : shares_(posynomial.terms.size()) {
  std::map<std::size_t, std::vector<double>> columns;
  for (std::size_t term = 0; term < shares_.size(); ++term) {
    log_coefficients_.push_back(posynomial.terms[term].log_coefficient);
    for (const auto& [index, exponent] : posynomial.terms[term].powers) {
      columns.try_emplace(index, shares_.size()).first->second[term] = exponent;
    }
  }
  for (const auto& [index, column] : columns) {
    support_.push_back(index);
    powers_.insert(powers_.end(), column.begin(), column.end());
  }
  gradient_.resize(support_.size());
}

double LogSumExp::evaluate(const std::vector<double>& y) {
  const std::size_t terms = shares_.size();
  shares_ = log_coefficients_;
  for (std::size_t i = 0; i < support_.size(); ++i) {
    for (std::size_t term = 0; term < terms; ++term) {
      shares_[term] += power(term, i) * y[support_[i]];
    }
  }
  // With the largest term taken out, no exponential overflows.
  const double largest = *std::max_element(shares_.begin(), shares_.end());
  double sum = 0;
  for (double& share : shares_) {
    share = share == largest ? 1 : std::exp(share - largest);
    sum += share;
  }
  for (double& share : shares_) share /= sum;
  for (std::size_t i = 0; i < support_.size(); ++i) {
    gradient_[i] = 0;
    for (std::size_t term = 0; term < terms; ++term) gradient_[i] += shares_[term] * power(term, i);
  }
  return terms == 1 ? largest : largest + std::log(sum);
}

// The covariance of the powers under the shares. In this form rounding cannot make it indefinite.
double LogSumExp::hessian(std::size_t i, std::size_t j) const {
  double sum = 0;
  for (std::size_t term = 0; term < shares_.size(); ++term) {
    sum += shares_[term] * (power(term, i) - gradient_[i]) * (power(term, j) - gradient_[j]);
  }
  return sum;
}

double LogSumExp::rounding_error(const std::vector<double>& y) const {
  double magnitude = 1;
  for (std::size_t term = 0; term < shares_.size(); ++term) {
    for (std::size_t i = 0; i < support_.size(); ++i) {
      magnitude += shares_[term] * std::abs(power(term, i) * y[support_[i]]);
    }
  }
  return magnitude * std::numeric_limits<double>::epsilon();
}

}  // namespace vigil::gp
