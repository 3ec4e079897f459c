find_package(tomlplusplus 3 REQUIRED)

add_library(icelcd_profile
  src/find.cpp
  src/load.cpp
  src/section.cpp
  src/text_file.cpp)
add_library(icelcd::profile ALIAS icelcd_profile)
target_include_directories(icelcd_profile PUBLIC include PRIVATE src)
target_link_libraries(icelcd_profile PUBLIC icelcd::icelcd PRIVATE tomlplusplus::tomlplusplus)
icelcd_enable_warnings(icelcd_profile)
icelcd_use_precompiled_headers(icelcd_profile icelcd_standard_headers)
