find_package(Catch2 REQUIRED)
include(Catch)

add_library(icelcd_catch INTERFACE)
target_include_directories(icelcd_catch INTERFACE .)
target_compile_definitions(icelcd_catch INTERFACE ICELCD_CATCH_MAJOR=${Catch2_VERSION_MAJOR})
if(Catch2_VERSION_MAJOR LESS 3)
  add_library(icelcd_catch_main STATIC EXCLUDE_FROM_ALL support/catch_main.cpp)
  target_link_libraries(icelcd_catch_main PUBLIC Catch2::Catch2)
  target_compile_options(icelcd_catch_main PRIVATE -O0)
endif()
if(TARGET Catch2::Catch2WithMain)
  target_link_libraries(icelcd_catch INTERFACE Catch2::Catch2WithMain)
else()
  target_link_libraries(icelcd_catch INTERFACE icelcd_catch_main)
endif()
# The time goes into the libraries; optimising Catch2's macros only slows the build.
target_compile_options(icelcd_catch INTERFACE -O0)

icelcd_add_precompiled_headers(icelcd_test_headers support/catch.hpp)
target_link_libraries(icelcd_test_headers PRIVATE icelcd_catch)

# icelcd_add_test_program(NAME SOURCES file... LIBRARIES target...): builds test_NAME with Catch2.
function(icelcd_add_test_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE icelcd_catch ${arg_LIBRARIES})
  icelcd_enable_warnings(test_${name})
  icelcd_use_precompiled_headers(test_${name} icelcd_test_headers)
endfunction()

# icelcd_add_tests(NAME SOURCES file... LIBRARIES target... [LABEL label | WITH_LONG_CASES]
#                  [PROPERTIES name value...])
# Builds test_NAME and gives CTest each of its cases as "NAME: case". They have the label "quick"
# unless another is named; WITH_LONG_CASES gives "long" to those that are tagged [long].
function(icelcd_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "WITH_LONG_CASES" "LABEL" "SOURCES;LIBRARIES;PROPERTIES")
  if(NOT arg_LABEL)
    set(arg_LABEL quick)
  endif()
  icelcd_add_test_program(${name} SOURCES ${arg_SOURCES} LIBRARIES ${arg_LIBRARIES})
  if(arg_WITH_LONG_CASES)
    catch_discover_tests(test_${name} TEST_PREFIX "${name}: " TEST_SPEC "[long]"
      PROPERTIES LABELS long ${arg_PROPERTIES})
    set(the_others TEST_SPEC "~[long]~[.]")
  endif()
  catch_discover_tests(test_${name} TEST_PREFIX "${name}: " ${the_others}
    PROPERTIES LABELS ${arg_LABEL} ${arg_PROPERTIES})
endfunction()

add_library(icelcd_test_process STATIC support/process.cpp)
target_include_directories(icelcd_test_process PUBLIC .)
target_link_libraries(icelcd_test_process PRIVATE util)
target_compile_definitions(icelcd_test_process PUBLIC
  ICELCD_COMMAND="$<TARGET_FILE:icelcd_command>")
target_compile_options(icelcd_test_process PRIVATE -O0)
add_dependencies(icelcd_test_process icelcd_command)
icelcd_enable_warnings(icelcd_test_process)

# These follow the source's names.
add_subdirectory(firmware)
add_subdirectory(hdl)
add_subdirectory(sdk)
add_subdirectory(tools/icelcd)
# Software that we did not write passes judgement here.
add_subdirectory(judges)
