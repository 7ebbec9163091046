# cmake -DOUTPUT=assets.cpp -P embed.cmake: defines what assets.hpp declares.
#
# The scripts are ES modules, so that they can be checked one by one. A page holds them as a single
# module, joined without their imports; so top-level names must be unique. style.js comes
# first, since others read it as they load, and main.js last.
cmake_minimum_required(VERSION 3.22)

function(embed name)
  set(joined "")
  foreach(file IN LISTS ARGN)
    file(READ "${CMAKE_CURRENT_LIST_DIR}/${file}" text)
    string(APPEND joined "\n${text}")
  endforeach()
  string(REGEX REPLACE "\nimport [^;]*;" "" joined "${joined}")
  string(REPLACE "\nexport " "\n" joined "${joined}")
  set(source "${source}const std::string_view ${name} = R\"asset(${joined})asset\";\n" PARENT_SCOPE)
endfunction()

file(GLOB modules RELATIVE "${CMAKE_CURRENT_LIST_DIR}" "${CMAKE_CURRENT_LIST_DIR}/schedule/*.js")
list(REMOVE_ITEM modules schedule/style.js schedule/main.js)

set(source "#include \"viz/web/assets.hpp\"\nnamespace vigil::assets {\n")
embed(page_style colours.css page.css tables.css report.css print.css)
embed(page_script theme.js scroll_hints.js)
embed(schedule_markup schedule/schedule.html)
embed(schedule_script schedule/style.js ${modules} schedule/main.js)
file(WRITE "${OUTPUT}" "${source}}\n")
