#include "viz/escaping/csv.hpp"

namespace vigil {
namespace {

bool needs_apostrophe(std::string_view text) {
  if (text.starts_with('\'') || text.starts_with('\t') || text.starts_with('\r')) return true;
  // Some spreadsheets trim a cell before they look for a formula, and read full-width signs too.
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return false;
  text.remove_prefix(first);
  for (const std::string_view sign : {"=", "+", "-", "@", "＝", "＋", "－", "＠"}) {
    if (text.starts_with(sign)) return true;
  }
  return false;
}

}  // namespace

std::string csv_cell(std::string_view text) {
  std::string cell = needs_apostrophe(text) ? "'" : "";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  // Semicolons and tabs part cells in some locales, and the rest could then start a formula.
  const bool quoted = text.find_first_of(",;\"\t\r\n") != std::string_view::npos ||
                      text.starts_with(' ') || text.ends_with(' ');
  return quoted ? '"' + cell + '"' : cell;
}

}  // namespace vigil
