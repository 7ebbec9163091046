#pragma once

#include "analysis/optimize/hasan2016/model.hpp"
#include "analysis/optimize/hasan2016/programs.hpp"

namespace vigil::paper {

/// The server periods that the exhaustive search tries.
struct Grid {
  Duration first;
  Duration step;
  Duration last;
};

/// The paper's grid, 1 ms to 2.5 s in steps of 0.5 ms, was made for largest periods of 5 s. This
/// is that grid times the power of ten that suits the model's.
Grid grid_for(const Model& model);

/// The largest Q/P on the grid, in whole ticks, under the linear supply bound with the exact
/// interference w(Q) − Q. Of equal ones it takes the longest period. It is `not_converged` if
/// the busy periods take too long to find.
Step<ServerChoice> search_grid(const Model& model, const Periods& periods, const Grid& grid);

}  // namespace vigil::paper
