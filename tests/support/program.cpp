#include "tests/support/program.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include <sys/wait.h>

#include "viz/escaping/shell_word.hpp"

namespace vigil {

Sandbox::Sandbox() {
  std::string pattern = (std::filesystem::temp_directory_path() / "vigil-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error{"cannot make " + pattern};
  // The captured streams lie beside the folder, so that a test sees only the program's files in it.
  folder_ = std::filesystem::path{pattern} / "work";
  std::filesystem::create_directory(folder_);
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_.parent_path(), ignored);
}

void Sandbox::write(const std::string& name, const std::string& content) const {
  std::filesystem::create_directories(path(name).parent_path());
  std::ofstream{path(name), std::ios::binary} << content;
}

std::string Sandbox::read(const std::string& name) const {
  const std::ifstream file{path(name), std::ios::binary};
  if (!file) throw std::runtime_error{"cannot read " + name};
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

Outcome Sandbox::vigil(const std::vector<std::string>& arguments) const {
  std::string script = "vigil";
  for (const std::string& argument : arguments) script += " " + shell_word(argument);
  return shell(script);
}

Outcome Sandbox::shell(const std::string& script) const {
  const std::string command =
      "cd " + shell_word(folder_.string()) + " && export PATH=" + shell_word(VIGIL_BINARY_DIR) +
      ":\"$PATH\" && (\n" + script + "\n) </dev/null >../stdout 2>../stderr";
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../stdout"),
          read("../stderr")};
}

std::string example_path(const std::string& name) {
  return VIGIL_SOURCE_DIR "/scenarios/examples/" + name + ".yaml";
}

}  // namespace vigil
