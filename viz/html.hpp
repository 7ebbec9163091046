#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "viz/page.hpp"

namespace vigil {

/// A part of a page that its contents link to.
struct PageSection {
  std::string title;
  std::string html;
  std::string id;  ///< Default: from its place in the page.
};

/// The parts that every page is made of. Only `html`, `opening` and `ending` are markup.
struct Document {
  std::string kind;
  std::string title;
  std::string opening;
  std::vector<PageSection> sections;
  std::string ending;
};

std::string document_html(const Document& document);

std::string_view tone_class(Tone tone);
std::string text_html(const Text& text);
std::string verdict_html(const std::vector<Text>& verdict);
std::string remarks_html(const std::vector<Text>& remarks);
std::string table_html(const Table& table);
std::string figures_html(const std::vector<Figure>& figures);
PageSection repeat_section(const std::vector<Fact>& facts, const std::string& scenario_yaml);

}  // namespace vigil
