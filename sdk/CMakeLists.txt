add_library(icelcd_core)
add_library(icelcd::icelcd ALIAS icelcd_core)
set_target_properties(icelcd_core PROPERTIES OUTPUT_NAME icelcd POSITION_INDEPENDENT_CODE ON)
# Position-independent code is otherwise hardly inlined.
target_compile_options(icelcd_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_include_directories(icelcd_core PUBLIC include PRIVATE src)
target_compile_features(icelcd_core PUBLIC cxx_std_20)
target_link_libraries(icelcd_core PRIVATE icelcd_protocol)
icelcd_enable_warnings(icelcd_core)

add_subdirectory(src/bitstream)
add_subdirectory(src/c)
add_subdirectory(src/common)
add_subdirectory(src/display)
add_subdirectory(src/doctor)
add_subdirectory(src/ftdi)
add_subdirectory(src/picture)
add_subdirectory(src/protocol)
add_subdirectory(src/survey)
add_subdirectory(src/uart)
add_subdirectory(src/usb)

# The core's objects, as a shared library that exports only the C API: other languages load this.
add_library(icelcd_c SHARED $<TARGET_OBJECTS:icelcd_core>)
add_library(icelcd::c ALIAS icelcd_c)
set_target_properties(icelcd_c PROPERTIES
  OUTPUT_NAME icelcd-c
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  EXCLUDE_FROM_ALL $<NOT:$<BOOL:${ICELCD_INSTALL}>>)
target_include_directories(icelcd_c PUBLIC include)
target_link_libraries(icelcd_c PRIVATE icelcd_core)
icelcd_export_functions_of(icelcd_c ${CMAKE_CURRENT_SOURCE_DIR}/include/icelcd/icelcd.h)
