#include "tools/cli/command.hpp"
#include "viz/escaping/shell_word.hpp"

namespace vigil {
namespace {

std::string& remembered_command_line() {
  static std::string line = "vigil";
  return line;
}

}  // namespace

const std::string& command_line() { return remembered_command_line(); }

void remember_command_line(int argc, char** argv) {
  for (int i = 1; i < argc; ++i) remembered_command_line() += " " + shell_word(argv[i]);
}

}  // namespace vigil
