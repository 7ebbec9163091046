add_executable(vigil_manual_writer completion.cpp main.cpp reference.cpp)
vigil_configure(vigil_manual_writer)
target_link_libraries(vigil_manual_writer PRIVATE vigil_commands)

add_custom_command(OUTPUT vigil.1 vigil.bash commands.md
                   COMMAND vigil_manual_writer ${CMAKE_CURRENT_BINARY_DIR}
                   DEPENDS vigil_manual_writer VERBATIM)
add_custom_target(vigil_manual ALL DEPENDS vigil.1 vigil.bash commands.md)
add_custom_target(command_reference
                  COMMAND ${CMAKE_COMMAND} -E copy commands.md ${PROJECT_SOURCE_DIR}/docs/reference
                  VERBATIM)
add_dependencies(command_reference vigil_manual)

install(FILES ${CMAKE_CURRENT_BINARY_DIR}/vigil.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/vigil.bash RENAME vigil
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
