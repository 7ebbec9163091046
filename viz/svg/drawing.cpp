#include "viz/svg/drawing.hpp"

#include <cmath>

#include <fmt/format.h>

#include "viz/escaping/markup.hpp"

namespace vigil {
namespace {

/// To a hundredth of a pixel, and never "-0".
double snapped(double pixels) { return std::round(pixels * 100) / 100 + 0.0; }

std::string coordinates(Point point) {
  return fmt::format("{} {}", snapped(point.x), snapped(point.y));
}

std::string ink_attributes(Ink ink) {
  return fmt::format(R"(class="ink-{}" color="{}")", ink.name, ink.light);
}

}  // namespace

Path& Path::move(Point to) {
  data_ += 'M' + coordinates(to);
  return *this;
}

Path& Path::line(Point to) {
  data_ += 'L' + coordinates(to);
  return *this;
}

Path& Path::close() {
  data_ += 'z';
  return *this;
}

Path& Path::box(Point corner, double width, double height) {
  move(corner);
  data_ += fmt::format("h{}v{}h{}z", snapped(width), snapped(height), snapped(-width));
  return *this;
}

Path& Path::circle(Point centre, double radius) {
  move({centre.x - radius, centre.y});
  data_ += fmt::format("a{0} {0} 0 1 0 {1} 0a{0} {0} 0 1 0 -{1} 0z", snapped(radius),
                       snapped(2 * radius));
  return *this;
}

Path& Path::diamond(Point centre, double radius) {
  const auto [x, y] = centre;
  return move({x, y - radius})
      .line({x + radius, y})
      .line({x, y + radius})
      .line({x - radius, y})
      .close();
}

Path& Path::cross(Point centre, double radius) {
  const auto [x, y] = centre;
  segment({x - radius, y - radius}, {x + radius, y + radius});
  return segment({x - radius, y + radius}, {x + radius, y - radius});
}

Path& Path::triangle(Point tip, double length, double half_width) {
  const double base = tip.y + length;
  return move(tip).line({tip.x + half_width, base}).line({tip.x - half_width, base}).close();
}

void Drawing::fill(const Path& path, Ink ink, double opacity) {
  if (path.data().empty()) return;
  body_ += "<path " + ink_attributes(ink) + R"( fill="currentColor")";
  if (opacity < 1) body_ += fmt::format(R"( fill-opacity="{}")", opacity);
  body_ += " d=\"" + path.data() + "\"/>\n";
}

void Drawing::stroke(const Path& path, Ink ink, Pen pen) {
  if (path.data().empty()) return;
  body_ += fmt::format(R"(<path {} fill="none" stroke="currentColor" stroke-width="{}")",
                       ink_attributes(ink), pen.width);
  if (!pen.dashes.empty()) body_ += fmt::format(R"( stroke-dasharray="{}")", pen.dashes);
  body_ += " d=\"" + path.data() + "\"/>\n";
}

void Drawing::text(Point at, std::string_view words, Font font) {
  if (words.empty()) return;
  const double to_baseline = baseline_drop * font.size;
  body_ += fmt::format(R"(<text {} fill="currentColor" font-size="{}")", ink_attributes(font.ink),
                       font.size);
  if (font.upright) {
    body_ +=
        " transform=\"translate(" + coordinates({at.x + to_baseline, at.y}) + ") rotate(-90)\"";
  } else {
    body_ += fmt::format(R"( x="{}" y="{}")", snapped(at.x), snapped(at.y + to_baseline));
  }
  if (font.anchor == Anchor::middle) body_ += R"( text-anchor="middle")";
  if (font.anchor == Anchor::end) body_ += R"( text-anchor="end")";
  if (font.bold) body_ += R"( font-weight="bold")";
  body_ += '>' + escaped(words) + "</text>\n";
}

void Drawing::begin_group(std::string_view kind, std::string_view tooltip) {
  body_ += fmt::format("<g class=\"{}\">", kind);
  if (!tooltip.empty()) body_ += "<title>" + escaped(tooltip) + "</title>";
  body_ += '\n';
}

void Drawing::end_group() { body_ += "</g>\n"; }

std::string Drawing::svg(double width, double height, std::string_view title) const {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(role="img" font-family="{5}" )"
      R"(stroke-linejoin="round">
<title>{2}</title>
<rect {3} fill="currentColor" width="{0}" height="{1}"/>
{4}</svg>
)",
      std::ceil(width), std::ceil(height), escaped(title), ink_attributes(ink::paper), body_,
      font_family);
}

}  // namespace vigil
