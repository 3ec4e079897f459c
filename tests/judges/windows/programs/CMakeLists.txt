# What runs under Wine. Only the cross-build reads this file.
set(tests ${PROJECT_SOURCE_DIR}/tests)
add_subdirectory(${PROJECT_SOURCE_DIR}/sdk/sim sim)
# On Linux the core cannot share these, since it alone is position-independent there.
icelcd_use_precompiled_headers(icelcd_core icelcd_standard_headers)

add_library(libusb_stand_in SHARED libusb_stand_in.cpp)
set_target_properties(libusb_stand_in PROPERTIES OUTPUT_NAME usb-1.0)
target_link_libraries(libusb_stand_in PRIVATE icelcd::sim libusb::libusb)
target_include_directories(libusb_stand_in PRIVATE ${PROJECT_SOURCE_DIR}/sdk/src)
icelcd_enable_warnings(libusb_stand_in)
icelcd_use_precompiled_headers(libusb_stand_in icelcd_standard_headers)

add_executable(c_client ${tests}/sdk/c/client.c)
target_link_libraries(c_client PRIVATE icelcd::c)
icelcd_enable_warnings(c_client)

find_package(Catch2 REQUIRED)
if(Catch2_VERSION_MAJOR GREATER_EQUAL 3)
  return() # The test is disabled: see ../CMakeLists.txt.
endif()
# Catch2 is installed for the PC that builds, among headers that MinGW must not see.
get_target_property(catch_includes Catch2::Catch2 INTERFACE_INCLUDE_DIRECTORIES)
file(COPY ${catch_includes}/catch2 DESTINATION include)

add_executable(test_core
  system_test.cpp
  ${tests}/sdk/display/behaviour_test.cpp
  ${tests}/sdk/display/direct_link.cpp
  ${tests}/sdk/display/display_test.cpp
  ${tests}/sdk/display/grey_loop_test.cpp
  ${tests}/sdk/display/reconnect_test.cpp
  ${tests}/sdk/display/restart_test.cpp
  ${tests}/sdk/picture/frame_test.cpp
  ${tests}/sdk/picture/panel_test.cpp
  ${tests}/sdk/picture/ram_image_test.cpp
  ${tests}/sdk/survey/panel_choice_test.cpp
  ${tests}/support/catch_main.cpp)
target_include_directories(test_core PRIVATE ${tests} ${PROJECT_SOURCE_DIR}/sdk/src)
target_include_directories(test_core SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/include)
target_compile_definitions(test_core PRIVATE ICELCD_CATCH_MAJOR=${Catch2_VERSION_MAJOR})
target_link_libraries(test_core PRIVATE icelcd::sim icelcd_protocol)
icelcd_enable_warnings(test_core)
icelcd_use_precompiled_headers(test_core icelcd_standard_headers)
