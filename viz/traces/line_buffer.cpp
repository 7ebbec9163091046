#include "viz/traces/line_buffer.hpp"

#include <array>
#include <limits>

#include <fmt/format.h>

namespace vigil {

void LineBuffer::append(DecimalTime time) {
  if (time.steps < 0) append("-");
  const Wide steps = time.steps < 0 ? -time.steps : time.steps;
  std::array<char, longest_number> buffer;
  const char* end =
      steps <= std::numeric_limits<std::int64_t>::max()
          ? std::to_chars(buffer.begin(), buffer.end(), static_cast<std::int64_t>(steps)).ptr
          : fmt::format_to(buffer.begin(), "{}", steps);
  const std::string_view digits(buffer.data(), end - buffer.data());
  const auto decimals = static_cast<std::size_t>(time.decimals);
  if (digits.size() <= decimals) {
    write(std::string_view("0.000000000", 2 + decimals - digits.size()), digits);
    return;
  }
  append(digits.substr(0, digits.size() - decimals));
  if (decimals > 0) write(".", digits.substr(digits.size() - decimals));
}

}  // namespace vigil
