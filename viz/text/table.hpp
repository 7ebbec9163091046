#pragma once

#include <string>
#include <utility>
#include <vector>

namespace vigil {

/// How a piece of text should strike the reader. Its words must say the same without the colour.
enum class Tone { plain, good, warning, bad };

struct Text {
  Text(std::string text, Tone text_tone = Tone::plain) : words(std::move(text)), tone(text_tone) {}
  Text(const char* text, Tone text_tone = Tone::plain) : words(text), tone(text_tone) {}

  std::string words;
  Tone tone;
  std::string link;  ///< A relative path. A page links the words to it; a terminal ignores it.
};

enum class Align { left, right };

struct Column {
  std::string heading;
  Align align = Align::right;
};

/// Built once, then shown on a terminal or in a page.
struct Table {
  std::string title;
  std::vector<Column> columns;
  std::vector<std::vector<Text>> rows;
};

/// What a command has to say: the verdict first, then remarks, then the figures behind them.
struct Summary {
  std::vector<Text> verdict;
  std::vector<Text> remarks;
  std::vector<Table> tables;
};

}  // namespace vigil
