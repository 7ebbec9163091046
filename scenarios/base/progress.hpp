#pragma once

#include <functional>

namespace vigil {

/// Told now and then what share of a long piece of work is done, from 0 to 1. May be empty.
using Progress = std::function<void(double share_done)>;

}  // namespace vigil
