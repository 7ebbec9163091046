#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenarios/import/columns.hpp"
#include "scenarios/import/csv.hpp"
#include "scenarios/import/ignored_columns.hpp"

namespace vigil {

/// A header and the task rows below it. One sheet may stack several.
struct SheetSection {
  CsvRow header;
  std::vector<ColumnMeaning> meanings;  ///< One for each of the header's cells.
  std::vector<CsvRow> rows;
};

struct Sheet {
  char delimiter = ',';
  std::vector<SheetSection> sections;
};

/// Whether some row near the top is the header of a task table.
bool has_table_header(const Source& source);

/// Finds the delimiter and the headers, and sets aside titles, comments and totals with a note.
Sheet read_sheet(const Source& source, IgnoredColumns& ignored_columns,
                 std::vector<std::string>& notes);

/// "None", "n/a", a dash and the like.
bool is_placeholder(std::string_view cell);

}  // namespace vigil
