#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace vigil {

/// Bad usage, bad input, a limit passed, or output that cannot be written: exit 2. The message is
/// whole, and starts with `file:line:column:` where there is such a place.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A fault in a scenario, found without its file. Whoever read the file turns `key` into a line.
class ScenarioError : public InputError {
 public:
  /// `key` is a path as `--set` takes it, such as "security_tasks.fs_bin.wcet".
  ScenarioError(std::string key, const std::string& message)
      : InputError(message), key_(std::move(key)) {}

  [[nodiscard]] const std::string& key() const { return key_; }

 private:
  std::string key_;
};

}  // namespace vigil
