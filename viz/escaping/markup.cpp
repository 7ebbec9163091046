#include "viz/escaping/markup.hpp"

#include <algorithm>
#include <iterator>

#include <boost/locale/utf.hpp>
#include <fmt/format.h>

namespace vigil {
namespace {

using Utf8 = boost::locale::utf::utf_traits<char>;
constexpr char32_t replacement_character = 0xFFFD;

std::u32string code_points(std::string_view text) {
  std::u32string points;
  for (const auto* at = text.begin(); at != text.end();) {
    const auto* next = at;
    const auto point = Utf8::decode(next, text.end());
    const bool valid = boost::locale::utf::is_valid_codepoint(point);
    points += valid ? point : replacement_character;
    at = valid ? next : at + 1;
  }
  return points;
}

char32_t visible_form(char32_t point) {
  if (point < 0x20) return U'␀' + point;
  if (point == 0x7F) return U'␡';
  const bool control = (point >= 0x80 && point < 0xA0) || (point >= 0x2028 && point <= 0x202E) ||
                       (point >= 0x2066 && point <= 0x2069);
  return control || point == 0xFFFE || point == 0xFFFF ? replacement_character : point;
}

std::string printable_utf8(std::u32string_view points) {
  std::string text;
  for (const char32_t point : points) Utf8::encode(visible_form(point), std::back_inserter(text));
  return text;
}

double width_in_ems(char32_t point) {
  const auto among = [point](std::u32string_view set) { return set.find(point) != set.npos; };
  if (among(U" !',./:;I[]fijlt|")) return 0.29;
  if (among(U"\"()-r")) return 0.36;
  if (among(U"%@MWm…") || point >= 0x1100 || point < 0x20) return 1;
  return (point >= 'A' && point <= 'Z') || point == 'w' || point >= 0x80 ? 0.73 : 0.57;
}

}  // namespace

std::string printable(std::string_view text) { return printable_utf8(code_points(text)); }

std::string escaped(std::string_view text) {
  std::string markup;
  for (const char c : printable(text)) {
    if (c == '&') {
      markup += "&amp;";
    } else if (c == '<') {
      markup += "&lt;";
    } else if (c == '>') {
      markup += "&gt;";
    } else if (c == '"') {
      markup += "&quot;";
    } else {
      markup += c;
    }
  }
  return markup;
}

std::string escaped_lines(std::string_view text) {
  std::string markup;
  for (auto end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    markup += escaped(text.substr(0, end)) + '\n';
    text.remove_prefix(end + 1);
  }
  return markup + escaped(text);
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (const char32_t point : code_points(text)) {
    if (point == '"' || point == '\\') json += '\\';
    if (point < 0x20 || point == '<') {
      json += fmt::format("\\u{:04x}", static_cast<unsigned>(point));
    } else {
      Utf8::encode(point, std::back_inserter(json));
    }
  }
  return json + '"';
}

double text_width(std::string_view text, double size) {
  double ems = 0;
  for (const char32_t point : code_points(text)) ems += width_in_ems(point);
  return ems * size;
}

std::string fitted(std::string_view text, double size, double width) {
  if (text_width(text, size) <= width + 0.01) return printable(text);
  // Names in a family tend to differ at one end or the other, so both ends stay.
  const std::u32string points = code_points(text);
  std::size_t head = 0;
  std::size_t tail = points.size();
  for (double left = width / size - width_in_ems(U'…'); head < tail;) {
    const bool from_head = head <= points.size() - tail;
    left -= width_in_ems(points[from_head ? head : tail - 1]);
    if (left < 0) break;
    from_head ? ++head : --tail;
  }
  return printable_utf8(points.substr(0, head) + U'…' + points.substr(tail));
}

std::string grouped(std::int64_t count) { return fmt::format("{}", fmt::group_digits(count)); }

}  // namespace vigil
