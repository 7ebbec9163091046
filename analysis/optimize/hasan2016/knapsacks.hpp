#pragma once

#include "analysis/optimize/hasan2016/model.hpp"

namespace vigil::paper {

/// The largest η under the server constraint, the utilisation bound and the period floor together.
Proposal solve_jointly(const Model& model);

/// The paper's first problem: the largest η under the Liu and Layland bound for all tasks, with
/// no period shorter than the longest real-time one.
Proposal solve_without_server(const Model& model);

}  // namespace vigil::paper
