set(name "libc++: the core builds with Clang, and shows a picture")
add_test(NAME ${name}
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/build-and-draw $<TARGET_FILE:icelcd_command>)
cmake_host_system_information(RESULT core_count QUERY NUMBER_OF_LOGICAL_CORES)
set_tests_properties(${name} PROPERTIES LABELS libcxx PROCESSORS ${core_count})
