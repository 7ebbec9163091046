find_package(nlohmann_json 3.10 REQUIRED)

file(GLOB_RECURSE web_files CONFIGURE_DEPENDS web/*.css web/*.html web/*.js)
set(assets ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
add_custom_command(OUTPUT ${assets}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${assets} -P ${CMAKE_CURRENT_SOURCE_DIR}/web/embed.cmake
  DEPENDS web/embed.cmake ${web_files}
  COMMENT "Embedding the pages' styles and scripts" VERBATIM)

vigil_library(vigil_viz .)
target_sources(vigil_viz PRIVATE ${assets})
# Kept out of the unity sources, so that linters can read those before anything is built.
set_source_files_properties(${assets} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(vigil_viz PUBLIC vigil_scenarios nlohmann_json::nlohmann_json)
