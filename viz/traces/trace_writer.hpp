#pragma once

#include "scenarios/results/events.hpp"
#include "scenarios/results/results.hpp"

namespace vigil {

/// Watches a run and writes the part of it that lies in a window, in flat memory. The plan and the
/// stream that it was given must outlive it, and the caller checks the stream afterwards.
class TraceWriter : public Observer {
 public:
  /// Adds the attacks and ends the file. `results` holds the run.
  virtual void finish(const Results& results) = 0;
};

}  // namespace vigil
