#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace vigil {

/// Valid UTF-8 that shows on one line. A control character becomes its symbol (␊ for a line feed);
/// a broken byte, or a character that would reverse the text after it, becomes U+FFFD.
std::string printable(std::string_view text);

/// `printable`, and safe as content or as a quoted attribute of SVG or HTML.
std::string escaped(std::string_view text);

/// As `escaped`, but lines stay lines.
std::string escaped_lines(std::string_view text);

/// A JSON string with its quotes. It has no `<`, so it cannot end a script element.
std::string json_string(std::string_view text);

/// An estimate for Helvetica and its kin, in the unit of `size`. An SVG cannot measure its text.
double text_width(std::string_view text, double size);

/// `printable`, with an ellipsis in place of its middle if it is too wide.
std::string fitted(std::string_view text, double size, double width);

/// As in "7,740,000".
std::string grouped(std::int64_t count);

}  // namespace vigil
