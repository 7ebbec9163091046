#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "viz/report/page.hpp"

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

/// A last column that only a page can show. Its cells are markup, one for each row, or none at all.
struct PictureColumn {
  std::string heading;
  std::vector<std::string> cells;
};

/// Sections with nothing in them are left out.
std::string document_html(const Document& document);

std::string_view tone_class(Tone tone);
std::string text_html(const Text& text);
std::string verdict_html(const std::vector<Text>& verdict);
std::string remarks_html(const std::vector<Text>& remarks);
std::string table_html(const Table& table, const PictureColumn& pictures = {});
enum class FigureSize { normal, small };
std::string figures_html(const std::vector<Figure>& figures, FigureSize size = FigureSize::normal);
PageSection repeat_section(const std::vector<Fact>& facts, const std::string& scenario_yaml);

}  // namespace vigil
