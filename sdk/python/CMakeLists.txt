# What pip builds, through build_wheel.py: the core alone, installed as the contents of a wheel.
cmake_minimum_required(VERSION 3.25)
project(icelcd_wheel LANGUAGES C CXX)

find_package(tomlplusplus 3 QUIET)
set(ICELCD_BUILD_PROFILE ${tomlplusplus_FOUND} CACHE BOOL "")
add_subdirectory(../.. icelcd EXCLUDE_FROM_ALL)
add_custom_target(library ALL DEPENDS icelcd_c)

get_target_property(PROJECT_VERSION icelcd_c VERSION)
configure_file(METADATA.in METADATA @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/METADATA ../../LICENSE
  DESTINATION icelcd-${PROJECT_VERSION}.dist-info)
install(DIRECTORY icelcd DESTINATION . PATTERN __pycache__ EXCLUDE)
# A wheel holds no links, so the file takes the name by which it is loaded.
install(FILES $<TARGET_FILE:icelcd_c> RENAME $<TARGET_SONAME_FILE_NAME:icelcd_c> DESTINATION icelcd)
