find_package(tomlplusplus 3 REQUIRED)

# toml++ is used as headers alone, so that whoever links these objects needs nothing more.
add_library(icelcd_profile_objects OBJECT
  src/find.cpp
  src/load.cpp
  src/save.cpp
  src/section.cpp
  src/text_file.cpp)
set_target_properties(icelcd_profile_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(icelcd_profile_objects PRIVATE include src ../include ../src)
target_link_libraries(icelcd_profile_objects PRIVATE icelcd_protocol)
target_include_directories(icelcd_profile_objects SYSTEM PRIVATE
  $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)
icelcd_enable_warnings(icelcd_profile_objects)

add_library(icelcd_profile $<TARGET_OBJECTS:icelcd_profile_objects>)
add_library(icelcd::profile ALIAS icelcd_profile)
target_include_directories(icelcd_profile PUBLIC include)
target_link_libraries(icelcd_profile PUBLIC icelcd::icelcd)

# The C API is part of the core, and takes profiles too.
target_sources(icelcd_core PRIVATE $<TARGET_OBJECTS:icelcd_profile_objects>)
target_include_directories(icelcd_core PRIVATE include)
target_compile_definitions(icelcd_core PRIVATE ICELCD_READS_PROFILES)
