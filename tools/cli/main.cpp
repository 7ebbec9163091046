#include <algorithm>
#include <cstdio>
#include <new>
#include <sstream>
#include <string>
#include <type_traits>
#include <vector>

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "scenarios/base/errors.hpp"
#include "scenarios/text/strings.hpp"
#include "tools/cli/command.hpp"
#include "tools/workflows/output/output_file.hpp"

namespace vigil {
namespace {

void add_option(CLI::App& app, const Option& option) {
  std::visit(
      [&](auto* target) {
        using Target = std::remove_pointer_t<decltype(target)>;
        if constexpr (std::is_same_v<Target, bool>) {
          app.add_flag(option.names, *target, option.help);
        } else {
          CLI::Option* added = app.add_option(option.names, *target, option.help);
          added->type_name(option.value_name);
          if (!option.choices.empty()) added->check(CLI::IsMember(option.choices));
          // A repeatable option takes one value each time, so that it cannot swallow the file.
          if (option.names.starts_with('-')) {
            added->allow_extra_args(false);
          } else {
            added->required();
          }
        }
      },
      option.target);
}

/// Names the first word that the parser had no place for, and what may have been meant.
void refuse_leftover(const CLI::App& app, const std::vector<Command>& commands) {
  const std::vector<std::string> leftover = app.remaining(true);
  if (leftover.empty()) return;
  const std::string word = leftover.front().substr(0, leftover.front().find('='));
  if (app.get_subcommands().empty()) {
    std::vector<std::string_view> names;
    names.reserve(commands.size());
    for (const Command& command : commands) names.emplace_back(command.name);
    throw InputError(fmt::format(
        "vigil: {} is not a command; {}", in_quotes(word),
        word == "help" ? "use vigil --help, or vigil COMMAND --help" : suggestion(word, names)));
  }
  const CLI::App& parser = *app.get_subcommands().front();
  std::vector<std::string> flags;
  for (const CLI::Option* option : parser.get_options()) flags.push_back(option->get_name());
  const std::string_view meant =
      word.starts_with("--") ? closest_word(word, {flags.begin(), flags.end()}) : "";
  throw InputError(fmt::format("vigil {}: {} has no place here; {}", parser.get_name(),
                               in_quotes(word),
                               meant.empty() ? fmt::format("see vigil {} --help", parser.get_name())
                                             : fmt::format("did you mean {}?", meant)));
}

Exit dispatch(int argc, char** argv) {
  CLI::App app{
      "Vigil plans intrusion-detection checks for a hard real-time system, and simulates them.",
      "vigil"};
  app.set_version_flag("--version", "vigil " VIGIL_VERSION);
  app.require_subcommand(0, 1);
  app.footer(
      "To start:\n  vigil init -o system.yaml\n  vigil run system.yaml -o out\n\n"
      "`vigil COMMAND --help` has examples. Exit codes: 0 yes, 1 no, 2 bad input, 3 Vigil "
      "contradicted itself.");
  const std::vector<Command> commands = all_commands();
  for (const Command& command : commands) {
    CLI::App* parser = app.add_subcommand(command.name, command.summary);
    parser->footer(fmt::format("Examples:\n  {}", fmt::join(command.examples, "\n  ")));
    // Setting up every command's options would be a tenth of a small run's time.
    if (std::find(argv, argv + argc, command.name) == argv + argc) continue;
    for (const Option& option : command.options) add_option(*parser, option);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) refuse_leftover(app, commands);
    std::ostringstream help;
    const int code = app.exit(error, help);
    write_stdout(help.str());
    return code == 0 ? Exit::yes : Exit::bad_input;
  }
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) return command.run();
  }
  write_stdout(app.help());
  return Exit::yes;
}

}  // namespace
}  // namespace vigil

int main(int argc, char** argv) {
  vigil::guard_outputs_from_signals();
  try {
    vigil::remember_command_line(argc, argv);
    return static_cast<int>(vigil::dispatch(argc, argv));
  } catch (const vigil::InputError& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return static_cast<int>(vigil::Exit::bad_input);
  } catch (const std::bad_alloc&) {
    std::fputs("out of memory; try fewer tasks, or a narrower window with --from and --to\n",
               stderr);
    return static_cast<int>(vigil::Exit::bad_input);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "internal error: %s; please report the scenario\n", error.what());
    return static_cast<int>(vigil::Exit::contradiction);
  }
}
