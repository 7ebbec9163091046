include(GNUInstallDirs)

# Vigil's side is part of vigil_sim, and knows nothing of SimGrid but where the helper may be.
set(installed_helper ${CMAKE_INSTALL_FULL_LIBEXECDIR}/vigil)
file(RELATIVE_PATH bin_to_helper ${CMAKE_INSTALL_FULL_BINDIR} ${installed_helper})
set_source_files_properties(helper_path.cpp TARGET_DIRECTORY vigil_sim PROPERTIES COMPILE_DEFINITIONS
  "VIGIL_BIN_TO_HELPER=\"${bin_to_helper}\";VIGIL_INSTALLED_HELPER=\"${installed_helper}\"")

find_package(PkgConfig QUIET)
if(PkgConfig_FOUND)
  pkg_check_modules(SIMGRID QUIET IMPORTED_TARGET simgrid>=3.32)
endif()
if(NOT SIMGRID_FOUND)
  message(WARNING "SimGrid 3.32 or later was not found, so only the native engine will work. "
                  "For the other, install libsimgrid-dev and pkg-config.")
  return()
endif()

file(GLOB helper_sources CONFIGURE_DEPENDS helper/*.cpp)
add_executable(vigil_simgrid ${helper_sources})
vigil_configure(vigil_simgrid)
target_link_libraries(vigil_simgrid PRIVATE vigil_sim PkgConfig::SIMGRID)
set_target_properties(vigil_simgrid PROPERTIES OUTPUT_NAME vigil-simgrid
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} INSTALL_RPATH_USE_LINK_PATH ON)
if(VIGIL_SANITIZE)
  target_compile_definitions(vigil_simgrid PRIVATE VIGIL_SANITIZED)
endif()
install(TARGETS vigil_simgrid RUNTIME DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/vigil)
