#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

#include "scenarios/import/sheet.hpp"

namespace vigil {

struct UsedColumn {
  const CsvCell* header;
  const ColumnMeaning* meaning;
};

/// Which column of a section gives each key.
class ColumnLayout {
 public:
  /// Throws InputError if a needed column is missing, or two claim one key. The arguments must
  /// outlive this.
  ColumnLayout(const Source& source, const SheetSection& section);

  /// Columns with no value in any row are left out.
  [[nodiscard]] const std::map<std::string_view, UsedColumn>& columns() const { return columns_; }
  [[nodiscard]] bool has(std::string_view key) const { return columns_.contains(key); }
  /// Null if the row has no value for the key.
  [[nodiscard]] const CsvCell* cell(const CsvRow& row, std::string_view key) const;
  void ignore(std::string_view key) { columns_.erase(key); }

  /// Adds the columns that hold values and give no key, as a note should name them.
  void list_ignored(std::set<std::string>& seen, std::vector<std::string>& names) const;

 private:
  void claim(std::string_view key, UsedColumn column);
  /// A deadline or a jitter that was skipped with a mere note could turn a no into a yes.
  void refuse_hinted_columns() const;
  void require(std::initializer_list<std::string_view> keys, std::string_view other_names) const;

  const Source* source_;
  const SheetSection* section_;
  std::set<std::size_t> filled_;
  std::map<std::string_view, UsedColumn> columns_;
};

}  // namespace vigil
