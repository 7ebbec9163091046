#pragma once

#include <string>

#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/mark.h>

#include "scenarios/text/source.hpp"

// yaml-cpp's errors speak of its own state, often far from their cause. These functions find the
// cause in a `text` that begins at `start`.
namespace vigil {

/// Where to stop reading: at a stray comma, yaml-cpp yields empty documents for ever.
inline constexpr int max_yaml_documents = 3;

Place place_of_mark(const YAML::Mark& mark, const Place& start);

/// Throws an InputError at a quote or bracket that is never closed, a bracket that closes
/// nothing or a `//` comment, if yaml-cpp meets one before any other fault.
void refuse_stray_punctuation(const std::string& text, const Place& start);

[[noreturn]] void explain_yaml_error(const YAML::Exception& error, const std::string& text,
                                     const Place& start);

}  // namespace vigil
