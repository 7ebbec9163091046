#include "viz/report/html.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "viz/escaping/markup.hpp"
#include "viz/report/palette_css.hpp"
#include "viz/web/assets.hpp"

namespace vigil {
namespace {

/// Whatever a file is called, this names it: no scheme, host, query or fragment can come of it.
std::string relative_url(std::string_view path) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._/";
  std::string url = "./";
  for (const char c : path) {
    url += plain.find(c) != std::string_view::npos
               ? std::string(1, c)
               : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return url;
}

std::string cells_html(const std::vector<Text>& cells, const std::vector<Column>& columns,
                       std::string_view tag) {
  std::string html;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const bool left = i < columns.size() && columns[i].align == Align::left;
    html +=
        fmt::format("<{0}{1}>{2}</{0}>", tag, left ? " class=\"left\"" : "", text_html(cells[i]));
  }
  return html;
}

}  // namespace

std::string_view tone_class(Tone tone) {
  constexpr std::array<std::string_view, 4> classes{"plain", "good", "warning", "bad"};
  return classes.at(static_cast<std::size_t>(tone));
}

std::string text_html(const Text& text) {
  std::string html = escaped(text.words);
  if (!text.link.empty())
    html = fmt::format(R"(<a href="{}">{}</a>)", relative_url(text.link), html);
  if (text.tone == Tone::plain) return html;
  return fmt::format(R"(<span class="{}">{}</span>)", tone_class(text.tone), html);
}

std::string verdict_html(const std::vector<Text>& verdict) {
  if (verdict.empty()) return {};
  const Tone worst = std::ranges::max(verdict, {}, &Text::tone).tone;
  std::string html = fmt::format(R"(<div class="verdict {}" id="verdict">)", tone_class(worst));
  for (Text line : verdict) {
    const Tone tone = std::exchange(line.tone, Tone::plain);
    html += fmt::format("<p class=\"{}\">{}</p>\n", tone_class(tone), text_html(line));
  }
  return html + "</div>\n";
}

std::string remarks_html(const std::vector<Text>& remarks) {
  if (remarks.empty()) return {};
  std::string html = "<ul class=\"remarks\">\n";
  for (Text remark : remarks) {
    const Tone tone = std::exchange(remark.tone, Tone::plain);
    html += fmt::format("<li class=\"{}\">{}</li>\n", tone_class(tone), text_html(remark));
  }
  return html + "</ul>\n";
}

std::string table_html(const Table& table, const PictureColumn& pictures) {
  std::vector<Text> headings;
  headings.reserve(table.columns.size());
  for (const Column& column : table.columns) headings.emplace_back(column.heading);
  std::string html = fmt::format(
      R"(<div class="table" tabindex="0" role="group" aria-label="{}"><table><thead><tr>{})",
      escaped(table.title), cells_html(headings, table.columns, "th"));
  if (!pictures.cells.empty())
    html += "<th class=\"picture\">" + escaped(pictures.heading) + "</th>";
  html += "</tr></thead><tbody>\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    html += "<tr>" + cells_html(table.rows[row], table.columns, "td");
    if (!pictures.cells.empty())
      html += "<td class=\"picture\">" + pictures.cells.at(row) + "</td>";
    html += "</tr>\n";
  }
  return html + "</tbody></table></div>\n";
}

std::string figures_html(const std::vector<Figure>& figures, FigureSize size) {
  std::string html =
      fmt::format("<div class=\"figures{}\">\n", size == FigureSize::small ? " small" : "");
  for (const Figure& figure : figures) {
    html += "<figure>" + figure.svg;
    if (!figure.caption.empty()) html += "<figcaption>" + escaped(figure.caption) + "</figcaption>";
    html += "</figure>\n";
  }
  return html + "</div>\n";
}

PageSection repeat_section(const std::vector<Fact>& facts, const std::string& scenario_yaml) {
  std::string html = "<dl class=\"facts\">\n";
  for (const Fact& fact : facts) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", escaped(fact.label), text_html(fact.value));
  }
  html += "<dt>Version</dt><dd>vigil " VIGIL_VERSION "</dd>\n</dl>\n";
  if (!scenario_yaml.empty()) {
    html += "<details><summary>The whole scenario</summary><pre id=\"scenario\">" +
            escaped_lines(scenario_yaml) + "</pre></details>\n";
  }
  return {"Repeat this", html, "repeat"};
}

std::string document_html(const Document& document) {
  std::string contents;
  std::string sections;
  std::size_t number = 0;
  for (const PageSection& section : document.sections) {
    if (section.html.empty()) continue;
    const std::string id = section.id.empty() ? fmt::format("part-{}", ++number) : section.id;
    const std::string title = escaped(section.title);
    contents += fmt::format(R"(<a href="#{}">{}</a>)", id, escaped(fitted(section.title, 14, 200)));
    sections +=
        fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n{}</section>\n", id, title, section.html);
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<meta name="generator" content="vigil {version}">
<link rel="icon" href="data:,">
<title>{title} · {kind}</title>
<style>
{palette}{style}</style>
</head>
<body>
<header>
<p class="kind"><b>Vigil</b> {kind}</p>
<nav aria-label="Contents">{contents}<button id="theme" type="button" hidden></button></nav>
<h1>{title}</h1>
</header>
<script type="module">
{script}</script>
<main>
{opening}{sections}</main>
{ending}</body>
</html>
)",
                     fmt::arg("version", VIGIL_VERSION), fmt::arg("title", escaped(document.title)),
                     fmt::arg("kind", escaped(document.kind)), fmt::arg("palette", palette_css()),
                     fmt::arg("style", assets::page_style), fmt::arg("script", assets::page_script),
                     fmt::arg("contents", contents), fmt::arg("opening", document.opening),
                     fmt::arg("sections", sections), fmt::arg("ending", document.ending));
}

}  // namespace vigil
