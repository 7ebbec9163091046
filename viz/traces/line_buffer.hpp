#pragma once

#include <charconv>
#include <cstdint>
#include <cstring>
#include <ostream>
#include <string_view>
#include <vector>

#include "scenarios/base/time.hpp"

namespace vigil {

/// A time to be written exactly, as a decimal in some unit.
struct DecimalTime {
  Wide steps;  ///< Of 10^-decimals units.
  int decimals;
};

/// Turns ticks into decimals of a unit of 10^`unit_digits` ns, with as many places as a tick has.
class DecimalClock {
 public:
  DecimalClock(std::int64_t tick_ns, int unit_digits) : step_(tick_ns), decimals_(unit_digits) {
    for (; decimals_ > 0 && step_ % 10 == 0; --decimals_) step_ /= 10;
  }

  DecimalTime operator()(Duration time) const { return {Wide{time.ticks()} * step_, decimals_}; }
  DecimalTime operator()(Instant time) const { return (*this)(time.since_start()); }

 private:
  std::int64_t step_;
  int decimals_;
};

/// Gathers the many small pieces of a trace, which a stream would take far more slowly.
class LineBuffer {
 public:
  explicit LineBuffer(std::ostream& out) : out_(out), bytes_(capacity) {}

  template <typename... Pieces>
  void write(const Pieces&... pieces) {
    (append(pieces), ...);
  }

  void flush() {
    out_.write(bytes_.data(), static_cast<std::streamsize>(size_));
    size_ = 0;
  }

 private:
  static constexpr std::size_t capacity = 1 << 16;
  static constexpr std::size_t longest_number = 48;

  void append(std::string_view text) {
    if (text.size() > capacity - size_) {
      flush();
      out_ << text;
      return;
    }
    std::memcpy(bytes_.data() + size_, text.data(), text.size());
    size_ += text.size();
  }
  void append(std::int64_t number) {
    if (size_ + longest_number > capacity) flush();
    size_ =
        std::to_chars(bytes_.data() + size_, bytes_.data() + capacity, number).ptr - bytes_.data();
  }
  void append(DecimalTime time);

  std::ostream& out_;
  std::vector<char> bytes_;
  std::size_t size_ = 0;
};

}  // namespace vigil
