#pragma once

#include <string>
#include <vector>

#include "viz/findings.hpp"
#include "viz/table.hpp"

namespace vigil {

/// The tables of a summary as markup, sorted into the sections of a report.
struct TableSections {
  std::string plan;
  std::string responses;
  std::string latency;
  std::string attacks;
};

/// Plan and response tables get a column that pictures their figures.
TableSections table_sections(const Findings& findings, const std::vector<Table>& tables);

}  // namespace vigil
