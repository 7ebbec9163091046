#include "scenarios/document/yaml_prescan.hpp"

#include <algorithm>
#include <charconv>
#include <vector>

#include <fmt/format.h>

#include "scenarios/document/node.hpp"
#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

class YamlPrescan {
 public:
  YamlPrescan(std::string_view text, const PlaceAtOffset& place) : text_(text), place_(place) {}

  std::string run() && {
    while (at_ < text_.size()) token();
    if (!open_.empty()) fail_unclosed();
    return std::move(mended_.append(text_.substr(copied_)));
  }

 private:
  [[nodiscard]] std::string_view rest(std::size_t ahead = 0) const {
    return text_.substr(std::min(at_ + ahead, text_.size()));
  }
  [[nodiscard]] bool blank_at(std::size_t ahead) const {
    return rest(ahead).empty() || leading_space_size(rest(ahead)) > 0;
  }
  [[nodiscard]] bool at_flow_indicator() const {
    return !open_.empty() && std::string_view(",[]{}").find(text_[at_]) != std::string_view::npos;
  }
  void skip_line() { at_ = std::min(text_.find('\n', at_), text_.size()); }

  void token() {
    const char c = text_[at_];
    if (const std::size_t size = leading_space_size(rest())) return space(size);
    if (c == '#') return skip_line();
    // An entry takes a key, a colon, a value and a comma at most.
    if (++tokens_ > 4 * max_values) fail_value_limit(place_(at_));
    if (c == '"' || c == '\'') return quoted_scalar(c);
    if (c == '[' || c == '{') return open_bracket();
    if (c == ']' || c == '}') return close_bracket(c == ']' ? '[' : '{');
    if (open_.empty() && (c == '|' || c == '>')) return block_scalar();
    if (c == ',' && ++commas_ > max_values) fail_value_limit(place_(at_));
    if (c == ',' || (c == ':' && !open_.empty()) ||
        ((c == '-' || c == '?' || c == ':') && blank_at(1))) {
      ++at_;
    } else if (c == '&' || c == '!' || c == '*' || (rest().starts_with("---") && blank_at(3))) {
      while (!blank_at(0) && !at_flow_indicator()) ++at_;
    } else {
      plain_scalar();
    }
  }

  /// Puts `replacement` in the result for the next `size` bytes.
  void mend(std::size_t size, std::string_view replacement) {
    mended_.append(text_.substr(copied_, at_ - copied_)).append(replacement);
    copied_ = at_ += size;
  }

  void space(std::size_t size) {
    if (size > 1) return mend(size, rest().starts_with("\ufeff") ? "" : " ");
    ++at_;
  }

  void plain_scalar() {
    for (++at_; at_ < text_.size() && text_[at_] != '\n' && !at_flow_indicator(); ++at_) {
      if (text_[at_] == ':' && blank_at(1)) return;
      if (text_[at_] == '#' && (text_[at_ - 1] == ' ' || text_[at_ - 1] == '\t')) return;
    }
  }

  void block_scalar() {
    const std::size_t line = text_.rfind('\n', at_) + 1;
    const std::size_t indent = text_.find_first_not_of(' ', line) - line;
    for (skip_line(); at_ < text_.size(); skip_line()) {
      const std::size_t first = text_.find_first_not_of(' ', ++at_);
      if (first != std::string::npos && text_[first] != '\n' && first - at_ <= indent) return;
    }
  }

  void quoted_scalar(char quote) {
    const std::size_t start = at_++;
    while (at_ < text_.size()) {
      if (quote == '"' && text_[at_] == '\\') {
        escape();
      } else if (quote == '\'' && rest().starts_with("''")) {
        at_ += 2;
      } else if (text_[at_++] == quote) {
        return;
      }
    }
    place_(start).fail(fmt::format("this quote is never closed; end the text with {}", quote));
  }

  /// The UTF-16 code unit of the escape that starts `ahead` bytes on, or 0.
  [[nodiscard]] unsigned code_unit(std::size_t ahead) const {
    const std::string_view digits = rest(ahead + 2).substr(0, 4);
    unsigned unit = 0;
    if (rest(ahead).starts_with("\\u")) {
      std::from_chars(digits.data(), digits.data() + digits.size(), unit, 16);
    }
    return unit;
  }

  void escape() {
    const unsigned high = code_unit(0) - 0xd800;
    const unsigned low = code_unit(6) - 0xdc00;
    if (high < 0x400 && low < 0x400) {
      return mend(12, fmt::format("\\U{:08x}", 0x10000 + high * 0x400 + low));
    }
    at_ += 2;
  }

  void open_bracket() {
    if (open_.size() == max_nesting) fail_nesting_limit(place_(at_));
    open_.push_back(at_++);
  }

  void close_bracket(char opener) {
    if (open_.empty()) {
      place_(at_).fail(fmt::format("this '{}' closes nothing; remove it", text_[at_]));
    }
    if (text_[open_.back()] != opener) fail_unclosed();
    open_.pop_back();
    ++at_;
  }

  [[noreturn]] void fail_unclosed() const {
    const char opener = text_[open_.back()];
    place_(open_.back())
        .fail(fmt::format("this '{}' is never closed; add the missing '{}'", opener,
                          opener == '[' ? ']' : '}'));
  }

  std::string_view text_;
  const PlaceAtOffset& place_;
  std::string mended_;
  std::size_t copied_ = 0;
  std::size_t at_ = 0;
  std::size_t tokens_ = 0;
  std::size_t commas_ = 0;
  std::vector<std::size_t> open_;
};

}  // namespace

std::string prescan_yaml(std::string_view text, const PlaceAtOffset& place) {
  return YamlPrescan(text, place).run();
}

void fail_nesting_limit(const Place& place) {
  place.fail(
      fmt::format("this is past the limit of {} levels of nesting; flatten it", max_nesting));
}

void fail_value_limit(const Place& place) {
  place.fail(
      "the file, with its aliases expanded, is past the limit of 500,000 values or 16 MiB of "
      "text; shorten it");
}

}  // namespace vigil
