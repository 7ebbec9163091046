cmake_minimum_required(VERSION 3.22)
project(vigil VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Plan and simulate intrusion-detection checks in hard real-time systems")

option(VIGIL_TESTS "Build the tests" OFF)
option(VIGIL_WERROR "Treat compiler warnings as errors" OFF)
option(VIGIL_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(VIGIL_FUZZ "Build the libFuzzer targets, with Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(tools/cmake/targets.cmake)

find_package(Boost 1.74 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(scenarios)
add_subdirectory(analysis)
add_subdirectory(sim)
add_subdirectory(viz)
add_subdirectory(tools)

if(PROJECT_IS_TOP_LEVEL)
  include(tools/cmake/install.cmake)
endif()

if(VIGIL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(VIGIL_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
