cmake_minimum_required(VERSION 3.25)
project(icelcd VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An iCE40 bridge that puts a KS0108 graphic LCD on a USB port")

option(ICELCD_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
option(ICELCD_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(tools/cmake/warnings.cmake)
find_package(PkgConfig REQUIRED)

add_subdirectory(firmware)
add_subdirectory(hdl)
add_subdirectory(sdk)
add_subdirectory(sdk/draw)
add_subdirectory(sdk/profile)
add_subdirectory(sdk/sim)
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/tools/icelcd/CMakeLists.txt)
  add_subdirectory(tools/icelcd)
endif()

if(ICELCD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
