#pragma once

#include <string>
#include <vector>

#include "tools/cli/command.hpp"

namespace vigil {

/// vigil(1), in roff.
std::string man_page(const std::vector<Command>& commands);
/// docs/reference/commands.md.
std::string command_reference(const std::vector<Command>& commands);
std::string bash_completion(const std::vector<Command>& commands);

/// "-o" and "--output"; none for a positional argument.
std::vector<std::string> flags_of(const Option& option);

}  // namespace vigil
