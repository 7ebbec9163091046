#pragma once

#include <functional>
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

/// Priority inversion, as on Mars Pathfinder. `low` holds the resource from 1 to 15, and `high`
/// waits for it from 3 while `medium` runs from 4 to 14. Then `high` holds it for a tick.
Scenario inversion_plan(const std::string& resource = "bus");

/// The trace of some made-up events, which `send` hands to the writer.
std::string trace_of_events(const Scenario& scenario, TraceFormat format,
                            const std::function<void(Observer&)>& send);

struct Pictured {
  std::string csv;
  std::string svg;
  std::string html;
  Interval window;
  RunResult run;
};

/// What `run -o` writes, had the analysis found no bounds.
Pictured pictures_of(const Scenario& plan, const WindowRequest& request = {});

/// The parts of slices, holds or waits that lie in a window.
template <typename Stretch>
std::vector<Stretch> cut_to(const std::vector<Stretch>& stretches, Interval window) {
  std::vector<Stretch> cut;
  for (Stretch stretch : stretches) {
    stretch.start = std::max(stretch.start, window.start);
    stretch.end = std::min(stretch.end, window.end);
    if (stretch.start < stretch.end) cut.push_back(stretch);
  }
  return cut;
}

}  // namespace vigil
