#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "tools/cli/command.hpp"
#include "tools/workflows/output/output_file.hpp"

namespace vigil {

/// The `-o DIR` of a command that writes files only if it is given.
class OutputFolder {
 public:
  /// It points into this object.
  Option option(std::string help) { return {"-o,--output", "DIR", std::move(help), &path_}; }

  /// Whether it was given. The other members need that.
  explicit operator bool() const { return path_.has_value(); }
  void make() const { make_output_folder(path_.value()); }
  std::filesystem::path operator/(std::string_view file) const {
    return std::filesystem::path{path_.value()} / file;
  }

 private:
  std::optional<std::string> path_;
};

}  // namespace vigil
