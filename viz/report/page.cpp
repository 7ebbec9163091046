#include "viz/report/page.hpp"

#include "viz/report/html.hpp"

namespace vigil {

std::string page_html(const Page& page) {
  Document document{page.kind, page.title,
                    verdict_html(page.summary.verdict) + remarks_html(page.summary.remarks)};
  if (!page.figures.empty()) document.sections.push_back({"Figures", figures_html(page.figures)});
  for (const Table& table : page.summary.tables) {
    document.sections.push_back({table.title.empty() ? "Results" : table.title, table_html(table)});
  }
  document.sections.push_back(repeat_section(page.repeat, page.scenario_yaml));
  return document_html(document);
}

}  // namespace vigil
