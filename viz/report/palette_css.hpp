#pragma once

#include <string>

namespace vigil {

/// The inks of viz/svg/palette.hpp as a style sheet: a variable for each in both themes, and a
/// class that makes an inline SVG follow the theme.
std::string palette_css();

}  // namespace vigil
