#include "tools/cli/command.hpp"

namespace vigil {

std::vector<Command> all_commands() { return {}; }

}  // namespace vigil
