# Wine has no USB, so the programs that draw get a stand-in for libusb: see programs/.
set(directory ${CMAKE_CURRENT_BINARY_DIR}/cross)
set(wine ${CMAKE_CURRENT_SOURCE_DIR}/wine-session)
cmake_host_system_information(RESULT core_count QUERY NUMBER_OF_LOGICAL_CORES)

# add_windows_test(NAME COMMAND word... PROPERTIES name value...)
function(add_windows_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "COMMAND;PROPERTIES")
  add_test(NAME "windows: ${name}" COMMAND ${arg_COMMAND})
  set_tests_properties("windows: ${name}" PROPERTIES LABELS windows ${arg_PROPERTIES})
endfunction()

add_windows_test("cross-build with MinGW"
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/cross-build ${directory} ${Catch2_DIR}
  PROPERTIES FIXTURES_SETUP mingw PROCESSORS ${core_count})
add_windows_test("the DLL exports the C API alone, and needs no runtime of MinGW"
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-linkage ${directory}
  PROPERTIES FIXTURES_REQUIRED mingw)

add_windows_test("start Wine"
  COMMAND ${wine} ${directory} start
  PROPERTIES FIXTURES_REQUIRED mingw FIXTURES_SETUP wine)
add_windows_test("stop Wine"
  COMMAND ${wine} ${directory} stop
  PROPERTIES FIXTURES_CLEANUP wine)

# There is no Verilog here, and the sweeps would take longer than all the other cases.
# Catch2 2 is a header. Catch2 3 is a library, which Debian does not build for MinGW.
add_windows_test("the core's cases pass against the fast model"
  COMMAND ${wine} ${directory} run with-stand-in/test_core.exe ~[verilog]~[sweep]
  PROPERTIES FIXTURES_REQUIRED wine ENVIRONMENT "FOLDER_TO_READ=José Ωmega"
    DISABLED $<VERSION_GREATER_EQUAL:${Catch2_VERSION},3>)

icelcd_add_tests(windows LABEL windows SOURCES dll_test.cpp
  LIBRARIES icelcd::icelcd icelcd_test_process libusb::libusb
  PROPERTIES FIXTURES_REQUIRED wine)
target_compile_definitions(test_windows PRIVATE
  ICELCD_WINE_SESSION="${wine}" ICELCD_CROSS_DIRECTORY="${directory}")

# Nothing builds this. It tells clang-tidy how to read the sources that are built for Windows.
add_library(icelcd_wine_sources OBJECT EXCLUDE_FROM_ALL
  programs/libusb_stand_in.cpp programs/system_test.cpp
  ${PROJECT_SOURCE_DIR}/sdk/sim/verilog/no_gateware.cpp)
target_link_libraries(icelcd_wine_sources PRIVATE
  icelcd_catch icelcd::sim icelcd_protocol libusb::libusb)
target_include_directories(icelcd_wine_sources PRIVATE ${PROJECT_SOURCE_DIR}/sdk/src)
