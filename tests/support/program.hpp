#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace vigil {

struct Outcome {
  int exit_code = 0;  ///< 128 plus the signal, if one ended it.
  std::string out;
  std::string err;
};

/// A temporary folder in which to run the built program as a user would.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  [[nodiscard]] std::filesystem::path path(const std::string& name = "") const {
    return folder_ / name;
  }
  void write(const std::string& name, const std::string& content) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// Runs `vigil` with exactly these arguments.
  [[nodiscard]] Outcome vigil(const std::vector<std::string>& arguments) const;
  /// Runs a script in `sh`, with `vigil` on the PATH.
  [[nodiscard]] Outcome shell(const std::string& script) const;

 private:
  std::filesystem::path folder_;
};

/// The path of scenarios/examples/<name>.yaml.
std::string example_path(const std::string& name);

}  // namespace vigil
