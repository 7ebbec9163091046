#pragma once

#include <memory>
#include <ostream>

#include "viz/traces/trace_writer.hpp"

namespace vigil {

// docs/guide/report.md describes the formats. Each writer cuts what it writes to `window`.

std::unique_ptr<TraceWriter> csv_trace(const Plan& plan, Interval window, std::ostream& out);
std::unique_ptr<TraceWriter> perfetto_trace(const Plan& plan, Interval window, std::ostream& out);
std::unique_ptr<TraceWriter> paje_trace(const Plan& plan, Interval window, std::ostream& out);
std::unique_ptr<TraceWriter> svg_trace(const Plan& plan, Interval window, std::ostream& out);

}  // namespace vigil
