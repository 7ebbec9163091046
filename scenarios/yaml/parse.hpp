#pragma once

#include <string_view>

#include "scenarios/document/node.hpp"
#include "scenarios/text/source.hpp"

namespace vigil {

/// The one document of a YAML or JSON file, with aliases expanded and `<<` merged. Scalars stay
/// text. A repeated key, a second document or an exceeded limit is an InputError.
Node parse_yaml(const Source& source);

/// A value typed on the command line. Every part of it is reported at `option`.
Node parse_yaml_value(std::string_view text, const Place& option);

}  // namespace vigil
