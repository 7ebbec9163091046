#include "scenarios/import/layout.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "scenarios/text/strings.hpp"

namespace vigil {

ColumnLayout::ColumnLayout(const Source& source, const SheetSection& section)
    : source_(&source), section_(&section) {
  for (const CsvRow& row : section.rows) {
    for (const CsvCell& value : row.cells) {
      if (!is_placeholder(value.text)) filled_.insert(value.column);
    }
  }
  std::vector<UsedColumn> known;
  for (std::size_t i = 0; i < section.meanings.size(); ++i) {
    const UsedColumn column{&section.header.cells[i], &section.meanings[i]};
    if (!column.meaning->key.empty() && filled_.contains(column.header->column))
      known.push_back(column);
  }
  std::stable_sort(known.begin(), known.end(), [](const UsedColumn& a, const UsedColumn& b) {
    return a.meaning->doubt < b.meaning->doubt;
  });
  std::optional<UsedColumn> letter_p;
  for (const UsedColumn& column : known) {
    claim(column.meaning->key, column);
    if (ascii_lower(column.header->text) == "p") letter_p = column;
  }
  // Beside T, the textbooks' P is the priority.
  if (letter_p && columns_.at("period").header != letter_p->header && !has("priority")) {
    columns_.emplace("priority", *letter_p);
  }
  for (const auto& [key, column] : columns_) {
    if (column.meaning->fault.empty()) continue;
    source.place(column.header->offset)
        .fail(fmt::format("column {}: {}", in_quotes(column.header->text), column.meaning->fault));
  }
  require({"wcet"}, "C, execution, cost or duration");
  require({"period", "rate", "desired_period", "max_period"},
          "T or rate_hz, or desired_period and max_period");
  refuse_hinted_columns();
}

void ColumnLayout::refuse_hinted_columns() const {
  for (std::size_t i = 0; i < section_->meanings.size(); ++i) {
    const CsvCell& header = section_->header.cells[i];
    const std::string_view key =
        section_->meanings[i].key.empty() ? hinted_column(header.text) : "";
    if (key.empty() || has(key)) continue;
    const bool holds_figures =
        std::any_of(section_->rows.begin(), section_->rows.end(), [&](const CsvRow& row) {
          const CsvCell* value = row.at(header.column);
          return value != nullptr && !value->text.empty() && is_ascii_digit(value->text.front());
        });
    if (!holds_figures) continue;
    source_->place(header.offset)
        .fail(fmt::format("unknown column {0}; if it gives the {1}, name it '{1}', and if not, "
                          "remove it or give it another name",
                          in_quotes(header.text), key));
  }
}

const CsvCell* ColumnLayout::cell(const CsvRow& row, std::string_view key) const {
  const auto found = columns_.find(key);
  const CsvCell* value = found == columns_.end() ? nullptr : row.at(found->second.header->column);
  return value != nullptr && key != "name" && is_placeholder(value->text) ? nullptr : value;
}

void ColumnLayout::claim(std::string_view key, UsedColumn column) {
  const auto [held, fresh] = columns_.emplace(key, column);
  if (fresh || held->second.meaning->doubt < column.meaning->doubt) return;
  source_->place(column.header->offset)
      .fail(fmt::format("the columns {} and {} both give the {}; remove or rename one",
                        in_quotes(held->second.header->text), in_quotes(column.header->text), key));
}

void ColumnLayout::require(std::initializer_list<std::string_view> keys,
                           std::string_view other_names) const {
  const std::vector<ColumnMeaning>& meanings = section_->meanings;
  // A column that is there but empty is reported with the first task that lacks it.
  if (std::any_of(meanings.begin(), meanings.end(), [&](const ColumnMeaning& meaning) {
        return std::find(keys.begin(), keys.end(), meaning.key) != keys.end();
      })) {
    return;
  }
  const std::string_view key = *keys.begin();
  for (const CsvCell& header : section_->header.cells) {
    if (closest_column(header.text) != key && !ascii_lower(header.text).starts_with(key)) continue;
    source_->place(header.offset)
        .fail(fmt::format("unknown column {0}; did you mean '{1}', or '{1}_ms' with a unit?",
                          in_quotes(header.text), key));
  }
  source_->place(section_->header.offset)
      .fail(fmt::format("no column gives the {0}; name one {0} (or {1})", key, other_names));
}

void ColumnLayout::list_ignored(std::set<std::string>& seen,
                                std::vector<std::string>& names) const {
  for (const std::size_t index : filled_) {
    if (std::any_of(columns_.begin(), columns_.end(),
                    [&](const auto& used) { return used.second.header->column == index; })) {
      continue;
    }
    const CsvCell* header = section_->header.at(index);
    std::string name = header ? in_quotes(header->text) : fmt::format("number {}", index + 1);
    if (!seen.insert(name).second) continue;
    if (header != nullptr && column_meaning(header->text).key.empty()) {
      const std::string_view key = closest_column(header->text);
      if (!key.empty() && !has(key)) name += fmt::format(" (did you mean '{}'?)", key);
    }
    names.push_back(std::move(name));
  }
}

}  // namespace vigil
