#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace vigil {

enum class Exit { yes = 0, no = 1, bad_input = 2, contradiction = 3 };

/// An option or a positional argument. Commands describe theirs as data, so that one file includes
/// CLI11, which is slow to compile, and the man page and completion come from the same list.
struct Option {
  std::string names;       ///< "-o,--output", or a bare word for a required positional argument.
  std::string value_name;  ///< Such as "FILE", "DIR" or "TIME". Empty for a flag.
  std::string help;
  std::variant<bool*, std::string*, std::optional<std::string>*, std::optional<std::int64_t>*,
               std::optional<double>*, std::vector<std::string>*>
      target;
  std::vector<std::string> choices;  ///< Empty: any value.
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  std::vector<Option> options;
  std::function<Exit()> run;  ///< Owns what the options point to.
};

/// A command from a class with `options()`, which point into the object, and `run()`.
template <typename State>
Command command_of(std::string name, std::string summary, std::vector<std::string> examples) {
  const auto state = std::make_shared<State>();
  return {std::move(name), std::move(summary), std::move(examples), state->options(),
          [state] { return state->run(); }};
}

/// How the program was called, quoted for a shell.
const std::string& command_line();
void remember_command_line(int argc, char** argv);

/// Every command, in the order of the help.
std::vector<Command> all_commands();

}  // namespace vigil
