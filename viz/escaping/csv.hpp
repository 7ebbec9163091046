#pragma once

#include <string>
#include <string_view>

namespace vigil {

/// Text as one CSV cell, quoted where RFC 4180 asks for it. Text that a spreadsheet would take for
/// a formula gets an apostrophe in front, so write numbers without this. So does text that starts
/// with an apostrophe: dropping one leading apostrophe always gives the text back.
std::string csv_cell(std::string_view text);

}  // namespace vigil
