# A project in C alone, on a machine that has none of the optional libraries' dependencies.
cmake_minimum_required(VERSION 3.25)
project(c_project LANGUAGES C)

set(CMAKE_DISABLE_FIND_PACKAGE_PkgConfig ON)
set(CMAKE_DISABLE_FIND_PACKAGE_PNG ON)
find_package(icelcd REQUIRED COMPONENTS c ${MORE_COMPONENTS})

add_executable(chessboard ${EXAMPLES}/chessboard.c)
target_link_libraries(chessboard PRIVATE icelcd::c)
