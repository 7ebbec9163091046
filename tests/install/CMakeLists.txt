# A user's project, which tools/check-install builds outside the checkout.
cmake_minimum_required(VERSION 3.22)
project(gate LANGUAGES CXX)

if(VIGIL_URL)
  include(FetchContent)
  FetchContent_Declare(vigil GIT_REPOSITORY ${VIGIL_URL} GIT_TAG ${VIGIL_COMMIT})
  FetchContent_MakeAvailable(vigil)
else()
  find_package(vigil 1 REQUIRED)
endif()

add_executable(gate main.cpp)
target_link_libraries(gate PRIVATE vigil::vigil)
