#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenarios/document/node.hpp"
#include "scenarios/import/ignored_columns.hpp"

namespace vigil {

struct TableOptions {
  /// For the rows that do not state their kind. Without it, their columns tell them apart.
  std::string_view list;
  IgnoredColumns& ignored_columns;
  std::string unit;  ///< That bare numbers will get; only used to compare two columns.
};

/// A CSV or TSV task table as a scenario's document, with `realtime_tasks`, `security_tasks` and
/// `priority_order` as far as it gives them. Throws InputError.
Node table_document(const Source& source, const TableOptions& options,
                    std::vector<std::string>& notes);

}  // namespace vigil
