#pragma once

#include <string>
#include <vector>

#include "tests/support/sent_events.hpp"
#include "tools/workflows/run/traces.hpp"

namespace vigil {

/// Names that have broken pages, spreadsheets and trace readers elsewhere.
const std::vector<std::string>& hostile_names();

/// A task for each hostile name, the last of them a check, and an attack.
Scenario hostile_plan();

struct Traced {
  std::string text;
  SentEvents events;
  RunResult run;
};

/// What `simulate --trace` writes.
Traced trace_of(const Scenario& plan, TraceFormat format, const WindowRequest& request = {});

struct Pictured {
  std::string csv;
  std::string svg;
  std::string html;
  Interval window;
  RunResult run;
};

/// What `run -o` writes, had the analysis found no bounds.
Pictured pictures_of(const Scenario& plan, const WindowRequest& request = {});

/// The parts of slices that lie in a window.
std::vector<Slice> cut_to(const std::vector<Slice>& slices, Interval window);

}  // namespace vigil
