# This folder also builds by itself, against an installed icelcd: copy it to start a project.
cmake_minimum_required(VERSION 3.25)
project(icelcd_examples LANGUAGES C CXX)

if(PROJECT_IS_TOP_LEVEL)
  find_package(icelcd 0.1 REQUIRED COMPONENTS draw profile sim)
  enable_testing()
endif()

add_executable(chessboard chessboard.c)
if(WIN32)
  target_link_libraries(chessboard PRIVATE icelcd::c) # The DLL.
else()
  target_link_libraries(chessboard PRIVATE icelcd::icelcd)
endif()

# The build for Windows has only the core.
if(TARGET icelcd::draw AND TARGET icelcd::profile)
  add_executable(hello hello.cpp)
  target_link_libraries(hello PRIVATE icelcd::draw)

  add_library(monitor_screen STATIC system_monitor/screen.cpp)
  target_link_libraries(monitor_screen PUBLIC icelcd::draw)

  add_executable(system_monitor system_monitor/main.cpp)
  target_link_libraries(system_monitor PRIVATE monitor_screen icelcd::profile)

  find_package(Catch2)
  if(TARGET Catch2::Catch2WithMain)
    add_executable(screen_test system_monitor/screen_test.cpp)
    target_link_libraries(screen_test PRIVATE monitor_screen icelcd::sim Catch2::Catch2WithMain)
    add_test(NAME "examples: the monitor's screen" COMMAND screen_test)
    set_tests_properties("examples: the monitor's screen" PROPERTIES LABELS quick)
  endif()
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  get_directory_property(examples BUILDSYSTEM_TARGETS)
  foreach(example IN LISTS examples)
    icelcd_enable_warnings(${example})
  endforeach()
endif()
