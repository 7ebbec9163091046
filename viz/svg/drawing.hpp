#pragma once

#include <string>
#include <string_view>

#include "viz/svg/palette.hpp"

namespace vigil {

struct Point {
  double x = 0;
  double y = 0;
};

/// The outline of any number of shapes that are painted alike.
class Path {
 public:
  Path& move(Point to);
  Path& line(Point to);
  Path& close();
  Path& segment(Point from, Point to) { return move(from).line(to); }
  Path& box(Point corner, double width, double height);
  Path& circle(Point centre, double radius);
  Path& diamond(Point centre, double radius);
  Path& cross(Point centre, double radius);
  /// Its base is `length` below the tip, or above it if that is negative.
  Path& triangle(Point tip, double length, double half_width);

  [[nodiscard]] const std::string& data() const { return data_; }

 private:
  std::string data_;
};

struct Pen {
  double width = 1;
  std::string_view dashes;
};

inline constexpr std::string_view font_family = "Helvetica, Arial, 'Liberation Sans', sans-serif";
/// From the middle of the letters down to their baseline, as a share of the font's size.
inline constexpr double baseline_drop = 0.35;

enum class Anchor { start, middle, end };

struct Font {
  double size = 12;
  Ink ink = ink::text;
  Anchor anchor = Anchor::start;
  bool bold = false;
  bool upright = false;  ///< Turned to read from the bottom up.
};

/// An SVG image in the making. It uses no style sheet, identifier or clip path, so that any number
/// of them can share a page and every converter to PDF reads them.
class Drawing {
 public:
  void fill(const Path& path, Ink ink, double opacity = 1);
  void stroke(const Path& path, Ink ink, Pen pen = {});
  /// `at.y` is the middle of the letters.
  void text(Point at, std::string_view words, Font font = {});

  /// Everything up to `end_group` has this class and, if there is one, this tooltip.
  void begin_group(std::string_view kind, std::string_view tooltip = {});
  void end_group();

  [[nodiscard]] std::string svg(double width, double height, std::string_view title) const;

 private:
  std::string body_;
};

}  // namespace vigil
