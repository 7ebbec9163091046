#include <filesystem>
#include <string>

#include <dlfcn.h>

/// Where the SimGrid engine looks for its helper when it runs inside the library: beside the
/// library in a build tree, and otherwise under the same prefix, wherever that has been moved.
extern "C" const char* vigil_linked_simgrid_helper() {
  namespace fs = std::filesystem;
  static const std::string path = [] {
    Dl_info library{};
    if (dladdr(reinterpret_cast<void*>(&vigil_linked_simgrid_helper), &library) == 0) {
      return std::string();
    }
    std::error_code error;
    const fs::path folder = fs::canonical(library.dli_fname, error).parent_path();
    const fs::path beside = folder / "vigil-simgrid";
    if (fs::exists(beside, error)) return beside.string();
    return (folder / VIGIL_LIBRARY_TO_HELPER / "vigil-simgrid").lexically_normal().string();
  }();
  return path.c_str();
}
