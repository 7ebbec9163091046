#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tools/manual/manual.hpp"

namespace vigil {
namespace {

/// The arguments of `compgen` for an option's value; empty if it cannot be completed.
std::string value_completion(const Option& option) {
  if (!option.choices.empty()) return fmt::format("-W '{}'", fmt::join(option.choices, " "));
  if (option.value_name == "UNIT") return "-W 'ns us ms s min h d ticks'";
  if (option.value_name == "DIR") return "-d";
  return option.value_name == "FILE" ? "-f" : "";
}

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string values;
  std::string flag_lists;
  for (const Command& command : commands) {
    names += command.name + " ";
    std::string flags;
    for (const Option& option : command.options) {
      for (const std::string& flag : flags_of(option)) {
        if (flag.starts_with("--")) flags += flag + " ";
        if (std::holds_alternative<bool*>(option.target)) continue;
        const std::string offer = value_completion(option);
        values += fmt::format("    '{} {}') offer=({}) ;;\n", command.name, flag,
                              offer.empty() ? "-W ''" : offer);
      }
    }
    flag_lists += fmt::format("    {}) flags='{}--help' ;;\n", command.name, flags);
  }
  return fmt::format(R"sh(# bash completion for vigil
_vigil() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  local flags='' offer=(-f)
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then
    current=''
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  case ${{COMP_WORDS[1]}} in
{}  esac
  [[ $current == -* ]] && offer=(-W "$flags")
  case "${{COMP_WORDS[1]}} $previous" in
{}  esac
  ((COMP_CWORD == 1)) && offer=(-W '{}--help --version')
  [[ ${{offer[0]}} == -W ]] || compopt -o filenames 2>/dev/null
  mapfile -t COMPREPLY < <(compgen "${{offer[@]}}" -- "$current")
}}
complete -F _vigil vigil
)sh",
                     flag_lists, values, names);
}

}  // namespace vigil
