#include "scenarios/yaml/prescan.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "scenarios/text/strings.hpp"

namespace vigil {
namespace {

/// Inside brackets yaml-cpp ends a value at any `?`. UTF-8 never has this byte.
constexpr char hidden_question_mark = '\xf8';

bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }

bool starts_blank(std::string_view text) { return text.empty() || leading_space_size(text) > 0; }

/// Drops the tabs before a comment or the line's end, and hides each `?` that starts no key.
std::string mend_lines(std::string_view text) {
  std::string mended;
  while (!text.empty()) {
    std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    const std::size_t indent = std::min(line.find_first_not_of(" \t"), line.size());
    if (indent == line.size() || is_one_of(line[indent], "#\n")) {
      mended += line.substr(0, std::min(line.find('\t'), indent));
      line.remove_prefix(indent);
    }
    bool key_may_start = true;
    for (std::size_t i = 0; i < line.size(); ++i) {
      const char c = line[i];
      const bool alone = starts_blank(line.substr(i + 1));
      mended += c == '?' && !(key_may_start && alone) ? hidden_question_mark : c;
      if (is_one_of(c, " \t")) continue;
      key_may_start = is_one_of(c, "[{,") || (key_may_start && alone && is_one_of(c, "-?:"));
    }
  }
  return mended;
}

/// The size of the quoted text that starts `text`, or 0.
std::size_t quoted_size(std::string_view text) {
  if (!is_one_of(text[0], "\"'")) return 0;
  for (std::size_t i = 1; i < text.size(); ++i) {
    if (text.substr(i).starts_with(text[0] == '"' ? "\\" : "''")) {
      ++i;
    } else if (text[i] == text[0]) {
      return i + 1;
    }
  }
  return 0;
}

/// The size of a `|` or `>` with the lines below it, as far as they keep the first one's indent.
std::size_t block_size(std::string_view text) {
  std::size_t indent = 0;
  std::size_t end = text.find('\n');
  for (; end != std::string_view::npos; end = text.find('\n', end + 1)) {
    const std::size_t first = text.find_first_not_of(' ', end + 1);
    if (first == std::string_view::npos || text[first] == '\n') continue;
    if (indent == 0) indent = first - end - 1;
    if (indent == 0 || first - end - 1 < indent) break;
  }
  return std::min(end, text.size());
}

/// The size of the comment, indicator, anchor, tag or unquoted value that starts `text`.
std::size_t unquoted_size(std::string_view text, bool in_brackets) {
  if (text[0] == '#') return std::min(text.find('\n'), text.size());
  if (is_one_of(text[0], "|>") && !in_brackets) return block_size(text);
  if (is_one_of(text[0], ",[]{}") || (text[0] == ':' && in_brackets)) return 1;
  const bool one_word = is_one_of(text[0], "&!*") || text.starts_with("---");
  if (is_one_of(text[0], "-?:") && starts_blank(text.substr(1))) return 1;
  std::size_t size = 1;
  for (; size < text.size() && !is_one_of(text[size], in_brackets ? "\n,[]{}" : "\n"); ++size) {
    const std::string_view rest = text.substr(size);
    if (rest.starts_with(" #") || (one_word && starts_blank(rest))) break;
    if (rest[0] == ':' && starts_blank(rest.substr(1))) break;
  }
  return size;
}

/// The UTF-16 code unit of the escape that starts `text`, or 0.
unsigned escaped_code_unit(std::string_view text) {
  unsigned unit = 0;
  if (text.size() >= 6 && text.starts_with("\\u")) {
    std::from_chars(text.data() + 2, text.data() + 6, unit, 16);
  }
  return unit;
}

/// yaml-cpp refuses JSON's surrogate pairs, and gives `\_` and `\N` in Latin-1.
std::string mend_escapes(std::string_view quoted) {
  std::string mended;
  while (!quoted.empty()) {
    std::string_view piece = quoted.substr(0, quoted[0] == '\\' ? 2 : 1);
    const unsigned high = escaped_code_unit(quoted) - 0xd800;
    const unsigned low = high < 0x400 ? escaped_code_unit(quoted.substr(6)) - 0xdc00 : 0x400;
    if (low < 0x400) {
      piece = quoted.substr(0, 12);
      mended += fmt::format("\\U{:08x}", 0x10000 + high * 0x400 + low);
    } else {
      mended += piece == "\\_" ? "\\xa0" : piece == "\\N" ? "\\x85" : piece;
    }
    quoted.remove_prefix(piece.size());
  }
  return mended;
}

/// Tokens are only guessed at, since a line of a long value can look like any of them. A wrong
/// guess costs little: a no-break space or an escape nearby is respelled, or is not.
std::string mend_tokens(std::string text) {
  std::string mended;
  std::size_t depth = 0;
  for (std::size_t at = 0, size = 0; at < text.size(); at += size) {
    const std::string_view rest = std::string_view(text).substr(at);
    size = leading_space_size(rest);
    if (size > 0) {
      if (!rest.starts_with("\ufeff")) mended += size > 1 ? ' ' : rest[0];
      continue;
    }
    size = quoted_size(rest);
    const bool double_quoted = size > 0 && rest[0] == '"';
    if (size == 0) size = unquoted_size(rest, depth > 0);
    if (is_one_of(rest[0], "[{")) ++depth;
    if (is_one_of(rest[0], "]}") && depth > 0) --depth;
    if (!double_quoted) {
      mended += rest.substr(0, size);
      continue;
    }
    mended += mend_escapes(rest.substr(0, size));
    const std::size_t next = text.find_first_not_of(" \t\n", at + size);
    if (depth > 0 && next < text.size() && text[next] == ':' &&
        rest.substr(size, next - at - size).find('\n') != std::string_view::npos) {
      mended += ':';
      text[next] = ' ';
    }
  }
  return mended;
}

}  // namespace

std::string prescan_yaml(std::string_view text) { return mend_tokens(mend_lines(text)); }

std::string as_typed(std::string scalar) {
  std::replace(scalar.begin(), scalar.end(), hidden_question_mark, '?');
  return scalar;
}

}  // namespace vigil
