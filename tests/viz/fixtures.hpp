#pragma once

#include <string>
#include <vector>

#include "tools/studies/traces.hpp"

namespace vigil {

/// Names that have broken pages, spreadsheets and trace readers elsewhere.
const std::vector<std::string>& hostile_names();

/// A task for each hostile name, the last of them a check, and an attack.
Scenario hostile_plan();

/// Every event of a run, as the engine sent it.
struct SentEvents : Observer {
  void on_release(const Release& release) override { releases.push_back(release); }
  void on_slice(const Slice& slice) override { slices.push_back(slice); }
  void on_job_end(const JobEnd& end) override { ends.push_back(end); }
  void on_budget(const BudgetLevel& level) override { levels.push_back(level); }
  void on_section(const Slice& section) override { sections.push_back(section); }

  std::vector<Release> releases;
  std::vector<Slice> slices;
  std::vector<JobEnd> ends;
  std::vector<BudgetLevel> levels;
  std::vector<Slice> sections;
};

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
