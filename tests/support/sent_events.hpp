#pragma once

#include <vector>

#include "scenarios/results/events.hpp"

namespace vigil {

/// Every event of a run, as the engine sent it.
struct SentEvents : Observer {
  void on_release(const Release& release) override { releases.push_back(release); }
  void on_slice(const Slice& slice) override { slices.push_back(slice); }
  void on_job_end(const JobEnd& end) override { ends.push_back(end); }
  void on_budget(const BudgetLevel& level) override { levels.push_back(level); }
  void on_section(const Slice& section) override { sections.push_back(section); }
  void on_hold(const ResourceSpan& hold) override { holds.push_back(hold); }
  void on_wait(const ResourceSpan& wait) override { waits.push_back(wait); }

  std::vector<Release> releases;
  std::vector<Slice> slices;
  std::vector<JobEnd> ends;
  std::vector<BudgetLevel> levels;
  std::vector<Slice> sections;
  std::vector<ResourceSpan> holds;
  std::vector<ResourceSpan> waits;
};

}  // namespace vigil
