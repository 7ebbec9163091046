include(${CMAKE_CURRENT_LIST_DIR}/vigilTargets.cmake)
