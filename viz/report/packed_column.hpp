#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace vigil {

/// Whole numbers as text, in the base-64 variable-length form of source maps. Unlike JSON numbers
/// they stay exact past 2^53, and take half the room. viz/web/schedule/columns.js reads them.
class PackedColumn {
 public:
  /// Stores the difference from the value before, which is small in every column of a run.
  void add(std::int64_t value) {
    constexpr std::string_view digits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const std::int64_t step = value - std::exchange(last_, value);
    std::uint64_t rest =
        step < 0 ? static_cast<std::uint64_t>(-step) * 2 + 1 : static_cast<std::uint64_t>(step) * 2;
    for (; rest >= 32; rest /= 32) text_ += digits[32 + rest % 32];
    text_ += digits[rest];
  }

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::int64_t last_ = 0;
  std::string text_;
};

}  // namespace vigil
