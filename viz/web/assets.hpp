#pragma once

#include <string_view>

/// The files of this folder, as embed.cmake joins them at build time.
namespace vigil::assets {

extern const std::string_view page_style;
extern const std::string_view page_script;
extern const std::string_view schedule_markup;
extern const std::string_view schedule_script;

}  // namespace vigil::assets
