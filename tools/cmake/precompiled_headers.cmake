# The standard library's headers are compiled once, and shared by targets with the same options.
# Where options differ, GCC warns and reads the headers again, but other compilers fail.
if(NOT PROJECT_IS_TOP_LEVEL OR NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU"
   OR CMAKE_POSITION_INDEPENDENT_CODE)
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()

# icelcd_add_precompiled_headers(NAME [HEADER...]): the standard library's, and then these.
function(icelcd_add_precompiled_headers name)
  set(empty_source ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  file(CONFIGURE OUTPUT ${empty_source} CONTENT "")
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${empty_source})
  target_precompile_headers(${name} PRIVATE
    <algorithm> <array> <chrono> <cmath> <filesystem> <fstream> <functional> <iostream> <map>
    <memory> <mutex> <optional> <random> <span> <sstream> <string> <thread> <vector> ${ARGN})
  target_compile_options(${name} PRIVATE -pthread)
  icelcd_enable_warnings(${name}) # -Wpedantic is among the options that must agree.
endfunction()

# icelcd_use_precompiled_headers(TARGET NAME)
function(icelcd_use_precompiled_headers target name)
  if(NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
    target_precompile_headers(${target} REUSE_FROM ${name})
    # Some packages bring this option with them, so all must have it.
    target_compile_options(${target} PRIVATE -pthread)
  endif()
endfunction()

icelcd_add_precompiled_headers(icelcd_standard_headers)
