#include "tools/cli/commands.hpp"

namespace vigil {

std::vector<Command> all_commands() {
  return {
      import_command(),
      init_command(),
  };
}

}  // namespace vigil
