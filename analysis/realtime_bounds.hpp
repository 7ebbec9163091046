#pragma once

#include <vector>

#include "analysis/busy_window.hpp"
#include "analysis/ranked_system.hpp"
#include "analysis/security_bounds.hpp"

namespace vigil {

/// The responses of the real-time tasks that outrank the server in its normal mode, by rank.
std::vector<Response> responses_above_server(const RankedSystem& system, ResponseSearch& search);

/// Appends the responses of the rest, which depend on how late the server's work can come.
void add_responses_below_server(const RankedSystem& system, const SecurityResponses& security,
                                ResponseSearch& search, std::vector<Response>& responses);

}  // namespace vigil
