#pragma once

#include <cstdint>
#include <exception>

namespace vigil {

/// Thrown out of the fixed-point searches, and caught where one task's bound is asked for.
class EffortSpent : public std::exception {};

/// Limits a search by counting terms evaluated rather than seconds, so that results repeat.
class Effort {
 public:
  explicit Effort(std::int64_t terms) : left_(terms) {}

  void spend(std::size_t terms) {
    left_ -= static_cast<std::int64_t>(terms);
    if (left_ < 0) throw EffortSpent{};
  }
  [[nodiscard]] std::int64_t left() const { return left_; }

 private:
  std::int64_t left_;
};

}  // namespace vigil
