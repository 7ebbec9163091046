#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenarios/document/node.hpp"

namespace vigil {

/// A CSV or TSV task table as a scenario's document, with `realtime_tasks`, `security_tasks` and
/// `priority_order` as far as it gives them. Rows that do not state their kind go to `list` if one
/// is named, and are otherwise told apart by their columns. Throws InputError.
Node table_document(const Source& source, std::vector<std::string>& notes,
                    std::string_view list = {});

}  // namespace vigil
