// Writes the man page, the bash completion and the command reference into a folder, at build time.
#include <cstdio>
#include <filesystem>

#include "tools/manual/manual.hpp"
#include "tools/workflows/output/output_file.hpp"

int main(int argc, char** argv) {
  try {
    const std::filesystem::path folder = argc > 1 ? argv[1] : ".";
    const std::vector<vigil::Command> commands = vigil::all_commands();
    vigil::OutputFiles outputs;
    outputs.write(folder / "vigil.1", vigil::man_page(commands));
    outputs.write(folder / "vigil.bash", vigil::bash_completion(commands));
    outputs.write(folder / "commands.md", vigil::command_reference(commands));
    outputs.commit();
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
