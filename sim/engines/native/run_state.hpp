#pragma once

#include "sim/detection/detector.hpp"
#include "sim/engines/native/accelerator/dispatcher.hpp"
#include "sim/engines/native/tracer.hpp"

namespace vigil::native {

/// What the parts of a run share. They are handed it and keep no pointer, so a run can be copied.
struct RunState {
  Instant now;
  bool escalated = false;
  Dispatcher dispatcher;
  Detector detector;
  Tracer tracer;
};

}  // namespace vigil::native
