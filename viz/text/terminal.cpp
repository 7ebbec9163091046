#include "viz/text/terminal.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "viz/escaping/terminal.hpp"

namespace vigil {
namespace {

/// In columns of a terminal. fmt pads by display width, which counts East Asian letters twice.
std::size_t display_width(const std::string& text) {
  const std::size_t field = 2 * text.size() + 1;
  return field - (fmt::formatted_size("{:<{}}", text, field) - text.size());
}

std::string painted(const Text& text, bool colour) {
  std::string words = terminal_safe(text.words);
  if (!colour || text.tone == Tone::plain) return words;
  const int code = text.tone == Tone::good ? 32 : text.tone == Tone::warning ? 33 : 31;
  return fmt::format("\x1b[1;{}m{}\x1b[0m", code, words);
}

std::string table_lines(const Table& table, bool colour) {
  std::vector<std::vector<Text>> rows(1);
  for (const Column& column : table.columns) rows[0].emplace_back(column.heading);
  rows.insert(rows.end(), table.rows.begin(), table.rows.end());

  std::vector<std::size_t> widths(table.columns.size());
  for (const std::vector<Text>& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths.at(i) = std::max(widths.at(i), display_width(terminal_safe(row[i].words)));
    }
  }
  std::string lines = table.title.empty() ? "" : terminal_safe(table.title) + "\n";
  for (const std::vector<Text>& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - display_width(terminal_safe(row[i].words)), ' ');
      const std::string cell = painted(row[i], colour);
      line += "  " + (table.columns[i].align == Align::left ? cell + padding : padding + cell);
    }
    lines += line.erase(line.find_last_not_of(' ') + 1) + "\n";
  }
  return lines;
}

}  // namespace

std::string terminal_text(const Summary& summary, bool colour) {
  std::vector<std::string> blocks;
  for (const std::vector<Text>* paragraph : {&summary.verdict, &summary.remarks}) {
    std::string lines;
    for (const Text& line : *paragraph) lines += painted(line, colour) + "\n";
    if (!lines.empty()) blocks.push_back(lines);
  }
  for (const Table& table : summary.tables) blocks.push_back(table_lines(table, colour));
  return fmt::format("{}", fmt::join(blocks, "\n"));
}

}  // namespace vigil
