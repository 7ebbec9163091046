include(CMakePackageConfigHelpers)

install(TARGETS vigil_program)
install(TARGETS vigil_shared EXPORT vigil)
install(DIRECTORY tools/api/include/ TYPE INCLUDE)

# The library is shared and hides its dependencies, so the exported target is the whole package.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/vigil)
install(EXPORT vigil NAMESPACE vigil:: FILE vigilTargets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(vigilConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES tools/cmake/vigilConfig.cmake ${PROJECT_BINARY_DIR}/vigilConfigVersion.cmake
        DESTINATION ${package_folder})

install(DIRECTORY scenarios/examples scenarios/studies DESTINATION ${CMAKE_INSTALL_DATADIR}/vigil)
install(FILES scenarios/scenario.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/vigil)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Vigil project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Vigil chooses the periods of security checks and a server budget for a
one-processor system, bounds responses and detection latencies, and replays
the plan with attacks in a tick-accurate simulator.")
include(CPack)
