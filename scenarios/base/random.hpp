#pragma once

#include <cstdint>
#include <limits>
#include <string_view>

#include <boost/random/uniform_int_distribution.hpp>

#include "scenarios/base/time.hpp"

namespace vigil {

/// The SplitMix64 generator (Steele, Lea and Flood, 2014). Its state is one word, so a stream can
/// be split by name or number at no cost, and draw k needs none of the draws before it.
/// Use it with Boost's distributions only: the standard library's differ between platforms.
class Random {
 public:
  using result_type = std::uint64_t;

  constexpr explicit Random(std::uint64_t seed) : state_(seed) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }
  constexpr result_type operator()() { return mix(state_ += increment); }

  /// An independent stream, which does not advance this one.
  [[nodiscard]] constexpr Random split(std::uint64_t index) const {
    return Random{mix(state_ + (index + 1) * increment)};
  }
  [[nodiscard]] constexpr Random split(std::string_view label) const {
    Random stream = split(label.size());
    for (const char c : label) stream = stream.split(static_cast<unsigned char>(c));
    return stream;
  }

  /// Uniform, with both ends included.
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return boost::random::uniform_int_distribution<std::int64_t>{low, high}(*this);
  }
  Duration between(Duration low, Duration high) {
    return Duration{between(low.ticks(), high.ticks())};
  }
  bool one_in(std::int64_t n) { return between(1, n) == 1; }

 private:
  static constexpr std::uint64_t increment = 0x9e3779b97f4a7c15;

  static constexpr std::uint64_t mix(std::uint64_t z) {
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111eb;
    return z ^ (z >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace vigil
