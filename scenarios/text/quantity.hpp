#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "scenarios/base/time.hpp"

namespace vigil {

// Everything here throws an InputError that gives the cause; the caller adds the place.

/// An exact decimal number, `digits` times ten to the `exponent`, and whatever follows it.
struct NumberWithUnit {
  bool negative = false;
  std::string digits;  ///< With no zero at either end, so empty for 0.
  int exponent = 0;
  std::string unit;

  [[nodiscard]] bool is_zero() const { return digits.empty(); }
  [[nodiscard]] double approximate() const;
};

/// Takes "2.5 ms", "2,5ms", "1e-3s", "10_000" and "1,000,000", but not "1,000", which is 1 in some
/// countries.
NumberWithUnit parse_quantity(std::string_view text);

/// What the spelling of a number says about the convention of the file that holds it.
struct NumberSpelling {
  std::optional<char> decimal_mark;  ///< The '.' or ',' that it proves to be the decimal mark.
  std::optional<char> doubtful;      ///< The '.' of "1.234" or the ',' of "1,234".
};
/// Says nothing of text that is not a number.
NumberSpelling number_spelling(std::string_view text);

std::int64_t parse_integer(std::string_view text);
std::uint64_t parse_unsigned(std::string_view text);
double parse_real(std::string_view text);
/// "0.1" or "10%".
Decimal parse_share(std::string_view text);
/// "1.5 W" or "300 mW".
double parse_watts(std::string_view text);
/// True, yes, on or 1, and their opposites, in any case.
bool parse_boolean(std::string_view text);

}  // namespace vigil
