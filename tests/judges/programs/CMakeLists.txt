# Debian's own ffmpeg, lcd4linux and LCDd, feeding the simulator as docs/recipes.md describes.

set(daemons ${CMAKE_CURRENT_BINARY_DIR}/daemons)
add_test(NAME "programs: fetch Debian's lcd4linux and LCDd"
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/fetch-daemons ${daemons})
set_tests_properties("programs: fetch Debian's lcd4linux and LCDd" PROPERTIES
  LABELS programs FIXTURES_SETUP daemons)

icelcd_add_tests(programs
  SOURCES programs_test.cpp
  LIBRARIES icelcd_command_parts icelcd_test_process
  LABEL programs
  PROPERTIES FIXTURES_REQUIRED daemons)
target_compile_definitions(test_programs PRIVATE ICELCD_DAEMONS="${daemons}")
