add_library(vigil_shared SHARED helper_path.cpp vigil.cpp)
add_library(vigil::vigil ALIAS vigil_shared)
vigil_configure(vigil_shared)
target_link_libraries(vigil_shared PRIVATE vigil_workflows ${CMAKE_DL_LIBS})
target_include_directories(vigil_shared PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(vigil_shared INTERFACE cxx_std_11)
# Only what the public header declares is exported, and so only that has to stay compatible.
target_link_options(vigil_shared PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(vigil_shared PROPERTIES
  OUTPUT_NAME vigil EXPORT_NAME vigil VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

file(RELATIVE_PATH library_to_helper ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/vigil)
target_compile_definitions(vigil_shared PRIVATE VIGIL_LIBRARY_TO_HELPER="${library_to_helper}")
if(TARGET vigil_simgrid)
  add_dependencies(vigil_shared vigil_simgrid)
endif()
