add_library(icelcd_core)
add_library(icelcd::icelcd ALIAS icelcd_core)
set_target_properties(icelcd_core PROPERTIES OUTPUT_NAME icelcd)
target_include_directories(icelcd_core PUBLIC include PRIVATE src)
target_compile_features(icelcd_core PUBLIC cxx_std_20)
target_link_libraries(icelcd_core PRIVATE icelcd_protocol)
icelcd_enable_warnings(icelcd_core)

add_subdirectory(src/bitstream)
add_subdirectory(src/c)
add_subdirectory(src/common)
add_subdirectory(src/display)
add_subdirectory(src/doctor)
add_subdirectory(src/picture)
add_subdirectory(src/protocol)
add_subdirectory(src/usb)

# The core again, as a shared library that exports only the C API: other languages load this one.
get_target_property(core_sources icelcd_core SOURCES)
get_target_property(core_libraries icelcd_core LINK_LIBRARIES)
add_library(icelcd_c SHARED ${core_sources})
add_library(icelcd::c ALIAS icelcd_c)
set(exported_symbols ${CMAKE_CURRENT_SOURCE_DIR}/src/c/exported_symbols.map)
set_target_properties(icelcd_c PROPERTIES
  OUTPUT_NAME icelcd-c
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  LINK_DEPENDS ${exported_symbols}
  EXCLUDE_FROM_ALL $<NOT:$<BOOL:${ICELCD_INSTALL}>>
  EXPORT_COMPILE_COMMANDS OFF) # Or clang-tidy would check each source twice.
target_include_directories(icelcd_c PUBLIC include PRIVATE src)
target_link_libraries(icelcd_c PRIVATE ${core_libraries})
target_link_options(icelcd_c PRIVATE
  $<$<PLATFORM_ID:Linux,FreeBSD>:LINKER:--version-script=${exported_symbols}>)
