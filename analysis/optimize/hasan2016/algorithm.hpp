#pragma once

#include "analysis/optimize/hasan2016/model.hpp"
#include "analysis/optimize/optimize.hpp"

namespace vigil::paper {

enum class ServerStep { geometric_program, grid_search };

/// Algorithm 1: a server for the starting periods, then iterations of a period step and a server
/// step. A given server takes the place of the server step. The log says why it stopped.
Proposal alternate(const Model& model, ServerStep kind, const PaperOptions& options);

}  // namespace vigil::paper
