#pragma once

#include "tools/cli/command.hpp"

namespace vigil {

Command import_command();
Command init_command();

}  // namespace vigil
