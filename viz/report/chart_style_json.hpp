#pragma once

#include <string>

namespace vigil {

/// What the page's chart takes from gantt.svg's: sizes, symbols and the rules of the time axis.
/// viz/web/schedule/style.js describes its fields.
std::string chart_style_json();

}  // namespace vigil
