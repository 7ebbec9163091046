# vigil_link_helper(library path): programs that link the library look for vigil-simgrid at that
# path, which may be a generator expression. The path is compiled into them, since only
# their build knows it: it is in a build tree, or under whichever prefix the package was found.
function(vigil_link_helper library path)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/vigil_linked_helper_$<CONFIG>.cpp)
  file(GENERATE OUTPUT ${source} CONTENT
       "extern \"C\" [[gnu::weak]] const char* vigil_linked_simgrid_helper();
const char* vigil_linked_simgrid_helper() { return R\"path(${path})path\"; }\n")
  set_property(TARGET ${library} APPEND PROPERTY INTERFACE_SOURCES $<BUILD_INTERFACE:${source}>)
endfunction()
