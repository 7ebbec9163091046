#include "scenarios/text/quantity.hpp"

#include <algorithm>
#include <charconv>
#include <limits>
#include <vector>

#include <fmt/format.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

[[noreturn]] void refuse_number(std::string_view text, std::string_view why) {
  throw InputError(fmt::format("{} {}", in_quotes(text), why));
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool take_sign(std::string_view& text) {
  return !take_prefix(text, "+") && (take_prefix(text, "-") || take_prefix(text, "\u2212"));
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

/// A number as typed: runs of digits with a separator between each two, an exponent and a unit.
class TypedNumber {
 public:
  explicit TypedNumber(std::string_view text) {
    text = trimmed(text);
    negative_ = take_sign(text);
    do {
      runs_.push_back(take_digits(text));
    } while (take_separator(text));
    take_exponent(text);
    unit_ = trimmed(text);
    const char last = separators_.empty() ? ' ' : separators_.back();
    has_fraction_ =
        (last == '.' || last == ',') && separators_.find(last) + 1 == separators_.size();
  }

  [[nodiscard]] bool is_valid() const {
    const std::size_t whole_runs = runs_.size() - (has_fraction_ ? 1 : 0);
    if (whole_runs == 1) return !runs_.front().empty() || !runs_.back().empty();
    for (std::size_t i = 1; i < whole_runs; ++i) {
      if (separators_[i - 1] != separators_[0]) return false;
      if (separators_[0] != '_' && runs_[i].size() != 3) return false;
    }
    return separators_[0] == '_' ? !runs_[0].empty() : could_lead_groups();
  }

  [[nodiscard]] NumberSpelling spelling() const {
    if (separators_.empty() || !is_valid()) return {};
    const char last = separators_.back();
    if (!has_fraction_) {
      if (last != '.' && last != ',') return {};
      return {.decimal_mark = last == '.' ? ',' : '.'};
    }
    if (runs_.size() == 2 && could_lead_groups() && runs_[1].size() == 3 && !exponent_) {
      return {.doubtful = last};
    }
    return {.decimal_mark = last};
  }

  [[nodiscard]] NumberWithUnit value() const {
    NumberWithUnit result{.exponent = exponent_.value_or(0), .unit = std::string(unit_)};
    std::string& digits = result.digits;
    for (const std::string_view run : runs_) digits += run;
    if (has_fraction_) result.exponent -= static_cast<int>(runs_.back().size());
    digits.erase(0, digits.find_first_not_of('0'));
    for (; digits.ends_with('0'); digits.pop_back()) ++result.exponent;
    if (digits.empty()) result.exponent = 0;
    result.negative = negative_ && !digits.empty();
    return result;
  }

 private:
  [[nodiscard]] bool could_lead_groups() const {
    return !runs_[0].empty() && runs_[0].size() <= 3 && runs_[0][0] != '0';
  }

  bool take_separator(std::string_view& text) {
    if (text.empty()) return false;
    std::string_view rest = text;
    const char first = text.front();
    const bool mark = take_prefix(rest, ".") || take_prefix(rest, ",");
    if (!mark && !take_prefix(rest, "_") && !take_prefix(rest, "'") &&
        !take_prefix(rest, "\u2019")) {
      rest.remove_prefix(leading_space_size(rest));
    }
    const bool digit_follows = !rest.empty() && is_ascii_digit(rest.front());
    if (!digit_follows && first != '.') return false;
    separators_ += mark || first == '_' ? first : ' ';
    text = rest;
    return true;
  }

  void take_exponent(std::string_view& text) {
    std::string_view rest = text;
    if (!take_prefix(rest, "e") && !take_prefix(rest, "E")) return;
    const bool negative = take_sign(rest);
    const std::string_view digits = take_digits(rest);
    if (digits.empty()) return;
    int size = 0;
    // Past this every quantity is out of range or below one tick, whatever the exact figure.
    for (const char digit : digits) size = std::min(size * 10 + (digit - '0'), 999);
    exponent_ = negative ? -size : size;
    text = rest;
  }

  bool negative_ = false;
  std::vector<std::string_view> runs_;
  std::string separators_;
  bool has_fraction_ = false;
  std::optional<int> exponent_;
  std::string_view unit_;
};

constexpr std::size_t longest_number = 200;

/// YAML's 0x1f or 0o17 in decimal digits. Absent for any other text.
std::optional<std::string> decimal_of_prefixed(std::string_view text) {
  std::string_view digits = trimmed(text);
  const bool negative = take_sign(digits);
  const bool hexadecimal = take_prefix(digits, "0x") || take_prefix(digits, "0X");
  if (!hexadecimal && !take_prefix(digits, "0o")) return std::nullopt;
  std::uint64_t value = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value, hexadecimal ? 16 : 8);
  if (digits.empty() || stop != end) return std::nullopt;
  if (error != std::errc{}) refuse_number(text, "is out of range; use at most 64 bits");
  return fmt::format("{}{}", negative ? "-" : "", value);
}

NumberWithUnit unitless_quantity(std::string_view text) {
  NumberWithUnit number = parse_quantity(text);
  if (!number.unit.empty()) refuse_number(text, "must be a plain number, with no unit");
  return number;
}

/// The value of a number with no fraction, held to `low` and `high`.
Wide whole_value(const NumberWithUnit& number, std::string_view text, Wide low, Wide high) {
  if (number.exponent < 0) refuse_number(text, "must be a whole number");
  const bool fits = std::ssize(number.digits) + number.exponent <= 30;
  Wide value = 0;
  if (fits) {
    for (const char digit : number.digits + std::string(number.exponent, '0')) {
      value = value * 10 + (digit - '0');
    }
  }
  if (number.negative) value = -value;
  if (!fits || value < low || value > high) {
    refuse_number(text, fmt::format("is out of range; use a number from {} to {}", low, high));
  }
  return value;
}

}  // namespace

double NumberWithUnit::approximate() const {
  const std::string text = fmt::format("{}0{}e{}", negative ? "-" : "", digits, exponent);
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) {
    throw InputError("the number is too large or too small; use one nearer to 1");
  }
  return value;
}

NumberWithUnit parse_quantity(std::string_view text) {
  if (text.size() > longest_number) refuse_number(text, "is too long for a number; shorten it");
  if (const auto decimal = decimal_of_prefixed(text)) return TypedNumber(*decimal).value();
  const TypedNumber typed(text);
  if (!typed.is_valid()) refuse_number(text, "is not a number; write it like 12 or 2.5");
  if (typed.spelling().doubtful == ',') {
    refuse_number(text,
                  "is ambiguous, as its comma may mark decimals or thousands; use a decimal "
                  "point, or drop the comma");
  }
  return typed.value();
}

NumberSpelling number_spelling(std::string_view text) {
  return text.size() > longest_number ? NumberSpelling{} : TypedNumber(text).spelling();
}

std::int64_t parse_integer(std::string_view text) {
  using Limits = std::numeric_limits<std::int64_t>;
  return static_cast<std::int64_t>(
      whole_value(unitless_quantity(text), text, Limits::min(), Limits::max()));
}

std::uint64_t parse_unsigned(std::string_view text) {
  return static_cast<std::uint64_t>(
      whole_value(unitless_quantity(text), text, 0, std::numeric_limits<std::uint64_t>::max()));
}

double parse_real(std::string_view text) { return unitless_quantity(text).approximate(); }

Decimal parse_share(std::string_view text) {
  NumberWithUnit number = parse_quantity(text);
  if (number.unit == "%") {
    number.exponent -= 2;
  } else if (!number.unit.empty()) {
    refuse_number(text, "must be a plain number, such as 0.25, or a percentage");
  }
  constexpr int most_digits = 18;
  if (number.exponent < -most_digits ||
      std::ssize(number.digits) + std::max(number.exponent, 0) > most_digits) {
    refuse_number(text, "has too many digits; use at most 18");
  }
  Decimal share;
  for (; number.exponent < 0; ++number.exponent) share.denominator *= 10;
  using Limits = std::numeric_limits<std::int64_t>;
  share.numerator =
      static_cast<std::int64_t>(whole_value(number, text, Limits::min(), Limits::max()));
  return share;
}

double parse_watts(std::string_view text) {
  NumberWithUnit power = parse_quantity(text);
  const std::string unit = ascii_lower(power.unit);
  if (unit == "mw") {
    power.exponent -= 3;
  } else if (unit != "w" && !(unit.empty() && power.is_zero())) {
    refuse_number(text, "is not a power; write it like 1.5W or 300mW");
  }
  return power.approximate();
}

bool parse_boolean(std::string_view text) {
  const std::string word = ascii_lower(trimmed(text));
  if (word == "true" || word == "yes" || word == "y" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "n" || word == "off" || word == "0") return false;
  refuse_number(text, "must be true or false");
}

}  // namespace vigil
