#pragma once

#include <filesystem>

namespace vigil::simgrid_engine {

/// Where `vigil-simgrid` is. Throws InputError, naming the places tried, if it is in none.
std::filesystem::path find_helper();

}  // namespace vigil::simgrid_engine
