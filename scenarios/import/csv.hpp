#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/text/source.hpp"

namespace vigil {

struct CsvCell {
  std::size_t column = 0;
  std::size_t offset = 0;  ///< In the source's text.
  std::string text;        ///< Unquoted, trimmed and on one line.
};

struct CsvRow {
  std::size_t offset = 0;
  std::size_t width = 0;       ///< Empty cells included.
  std::vector<CsvCell> cells;  ///< Only those that are not empty.

  [[nodiscard]] const CsvCell* at(std::size_t column) const;
};

/// Splits text as RFC 4180 does, but with any delimiter, and with padding allowed around quotes.
class CsvReader {
 public:
  /// `source` must outlive this.
  CsvReader(const Source& source, char delimiter) : source_(&source), delimiter_(delimiter) {}

  /// The next row that is not empty. Throws InputError at a quote that is never closed.
  std::optional<CsvRow> next();

 private:
  std::string read_cell();
  std::string read_quoted();

  const Source* source_;
  char delimiter_;
  std::size_t at_ = 0;
};

}  // namespace vigil
