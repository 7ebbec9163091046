#include "scenarios/yaml/faults.hpp"

#include <algorithm>
#include <sstream>
#include <vector>

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/parser.h>

#include "scenarios/text/strings.hpp"
#include "scenarios/yaml/prescan.hpp"

namespace vigil {
namespace {

namespace yaml_message = YAML::ErrorMsg;

/// Lets yaml-cpp read a text, and keeps only where it stopped and what was open there.
class YamlProbe : public YAML::EventHandler {
 public:
  explicit YamlProbe(const std::string& text) : text_(text) {
    std::istringstream stream(text);
    try {
      YAML::Parser parser(stream);
      for (int documents = 0; documents <= max_yaml_documents; ++documents) {
        if (!parser.HandleNextDocument(*this)) break;
      }
    } catch (const YAML::Exception& error) {
      message_ = error.msg;
      stop_ = error.mark.is_null() ? text.size() : static_cast<std::size_t>(error.mark.pos);
    }
  }

  /// Empty if the text is valid.
  [[nodiscard]] const std::string& message() const { return message_; }
  [[nodiscard]] std::size_t stop() const { return stop_; }
  /// The offsets of the open brackets, the innermost last.
  [[nodiscard]] std::vector<std::size_t> brackets() const {
    std::vector<std::size_t> offsets = open_;
    std::erase(offsets, std::string::npos);
    return offsets;
  }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override {}
  void OnAlias(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override {}
  void OnScalar(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                const std::string& /*value*/) override {}
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/,
                       YAML::anchor_t /*anchor*/, YAML::EmitterStyle::value style) override {
    open(mark, style, '[');
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                  YAML::EmitterStyle::value style) override {
    open(mark, style, '{');
  }
  void OnSequenceEnd() override { open_.pop_back(); }
  void OnMapEnd() override { open_.pop_back(); }

 private:
  void open(const YAML::Mark& mark, YAML::EmitterStyle::value style, char bracket) {
    // The mark is at the anchor or tag, if there is one. The map in `[a: b]` has no bracket.
    auto at = static_cast<std::size_t>(mark.pos);
    while (at < text_.size() && (text_[at] == '&' || text_[at] == '!')) {
      at = text_.find_first_not_of(" \t\n", text_.find_first_of(" \t\n", at));
    }
    const bool bracketed =
        style == YAML::EmitterStyle::Flow && at < text_.size() && text_[at] == bracket;
    open_.push_back(bracketed ? at : std::string::npos);
  }

  std::string_view text_;  ///< Valid only while the constructor runs.
  std::string message_;
  std::size_t stop_ = 0;
  std::vector<std::size_t> open_;
};

Place place_of_offset(std::string_view text, std::size_t offset, const Place& start) {
  const std::string_view before = text.substr(0, offset);
  YAML::Mark mark;
  mark.line = static_cast<int>(std::count(before.begin(), before.end(), '\n'));
  mark.column = static_cast<int>(before.size() - (before.rfind('\n') + 1));
  return place_of_mark(mark, start);
}

/// Where the quote opens that runs to the end of `text`: at the last one that is not escaped.
std::size_t last_opening_quote(std::string_view text, char quote) {
  const char escape = quote == '"' ? '\\' : '\'';
  for (std::size_t at = text.rfind(quote); at != std::string_view::npos && at > 0;) {
    const std::size_t run = text.find_last_not_of(escape, at - 1) + 1;
    if ((at - run) % 2 == 0) return quote == escape ? run : at;
    at = run == 0 ? 0 : text.rfind(quote, run - 1);
  }
  return 0;
}

void refuse_unclosed_quote(const std::string& text, const YamlProbe& probe, const Place& start) {
  if (probe.message() != yaml_message::EOF_IN_SCALAR &&
      probe.message() != yaml_message::DOC_IN_SCALAR) {
    return;
  }
  const std::string read = text.substr(0, probe.stop());
  const char quote = YamlProbe(read + " \"").message() == yaml_message::EOF_IN_SCALAR ? '\'' : '"';
  place_of_offset(text, last_opening_quote(read, quote), start)
      .fail(fmt::format("this quote is never closed; end the text with {}", quote));
}

/// yaml-cpp reads ahead of its events, and those that it holds back are lost with an error. Cutting
/// the text there brings them out.
std::vector<std::size_t> brackets_open_at(const std::string& text, std::size_t offset) {
  return YamlProbe(text.substr(0, offset)).brackets();
}

/// Only by count, which is enough to tell a missing bracket from a missing comma.
bool is_closed_later(std::string_view text, std::size_t opening, char closer) {
  std::size_t depth = 0;
  for (const char c : text.substr(opening)) {
    if (c == text[opening]) ++depth;
    if (c == closer && --depth == 0) return true;
  }
  return false;
}

bool outnumbers_its_openers(std::string_view text, char closer) {
  return std::count(text.begin(), text.end(), closer) >
         std::count(text.begin(), text.end(), closer == ']' ? '[' : '{');
}

void refuse_unclosed_bracket(const std::string& text, const YamlProbe& probe, const Place& start) {
  // Too deep a nesting, of which the caller knows better.
  if (probe.message() == yaml_message::BAD_FILE) return;
  const std::vector<std::size_t> open = brackets_open_at(text, probe.stop());
  const bool wrong_closer = probe.message() == yaml_message::FLOW_END;
  if (wrong_closer && (open.empty() || outnumbers_its_openers(text, text[probe.stop()]))) {
    place_of_offset(text, probe.stop(), start)
        .fail(fmt::format("this '{}' closes nothing; remove it, or add the bracket that opens it",
                          text[probe.stop()]));
  }
  for (auto at = open.rbegin(); at != open.rend(); ++at) {
    const char closer = text[*at] == '[' ? ']' : '}';
    if (!wrong_closer && probe.stop() < text.size() && is_closed_later(text, *at, closer)) continue;
    place_of_offset(text, *at, start)
        .fail(fmt::format("this '{}' is never closed; add the missing '{}'", text[*at], closer));
  }
}

/// On the line of the error or the one before it.
void refuse_tab_as_indentation(const std::string& text, const Place& error) {
  std::istringstream lines(text);
  std::string line;
  for (int number = 1; number <= error.line && std::getline(lines, line); ++number) {
    const std::size_t tab = line.find('\t');
    if (number + 1 >= error.line && tab < line.find_first_not_of(" \t-")) {
      Place{error.origin, number, static_cast<int>(tab) + 1}.fail(
          "YAML does not allow a tab as indentation; use spaces");
    }
  }
}

/// yaml-cpp takes such a comment for a value, and fails only after it.
void refuse_slash_comment(const std::string& text, const Place& error) {
  std::istringstream lines(text);
  std::string line;
  for (int number = 1; number <= error.line && std::getline(lines, line); ++number) {
    const std::size_t at = std::min(line.find("//"), line.find("/*"));
    // Further above the error it may be text in a long value, which the first line never is.
    if (at == std::string::npos || (number > 1 && number + 1 < error.line)) continue;
    const std::string_view before = trimmed(std::string_view(line).substr(0, at));
    if (before.empty() || (number + 1 >= error.line && before.ends_with(','))) {
      Place{error.origin, number, static_cast<int>(at) + 1}.fail(
          "neither YAML nor JSON has this kind of comment; remove it, or start it with #");
    }
  }
}

}  // namespace

Place place_of_mark(const YAML::Mark& mark, const Place& start) {
  if (!start.in_file() || mark.is_null()) return start;
  return {start.origin, mark.line + 1, mark.column + 1};
}

void refuse_stray_punctuation(const std::string& text, const Place& start) {
  // yaml-cpp overlooks an open quote if only white space follows the last line end.
  const std::string ended = text + "\n#";
  const YamlProbe probe(ended);
  if (probe.message().empty()) return;
  refuse_unclosed_quote(ended, probe, start);
  refuse_slash_comment(ended, place_of_offset(ended, probe.stop(), start));
  refuse_unclosed_bracket(ended, probe, start);
}

void explain_yaml_error(const YAML::Exception& error, const std::string& text, const Place& start) {
  refuse_stray_punctuation(text, start);
  const Place place = place_of_mark(error.mark, start);
  // Inside brackets, as in all of JSON, tabs are allowed.
  if (brackets_open_at(text, static_cast<std::size_t>(error.mark.pos)).empty()) {
    refuse_tab_as_indentation(text, place);
  }
  std::string_view remedy =
      "check the indentation and the commas, and put text that holds ': ' in quotes";
  if (error.msg.find("anchor") != std::string::npos) {
    remedy = "define '&name' above '*name', and put text that starts with * or & in quotes";
  } else if (error.msg.find("escape") != std::string::npos) {
    remedy = "put text that holds a backslash in single quotes";
  }
  place.fail(
      fmt::format("this is not valid YAML ({}); {}", on_one_line(as_typed(error.msg)), remedy));
}

}  // namespace vigil
