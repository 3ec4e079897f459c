icelcd_add_tests(sdk
  SOURCES display/behaviour_test.cpp display/direct_link.cpp display/display_test.cpp
          display/reconnect_test.cpp display/restart_test.cpp picture/frame_test.cpp
  LIBRARIES icelcd::sim icelcd_protocol)
icelcd_add_tests(sdk_allocation SOURCES display/allocation_test.cpp LIBRARIES icelcd::icelcd)

# These need no simulator, and may look behind the public headers.
icelcd_add_tests(sdk_parts
  SOURCES display/grey_loop_test.cpp picture/panel_test.cpp picture/ram_image_test.cpp
          usb/other_systems_test.cpp
  LIBRARIES icelcd::icelcd icelcd_protocol libusb::libusb)
target_include_directories(test_sdk_parts PRIVATE ${PROJECT_SOURCE_DIR}/sdk/src)

add_subdirectory(bitstream)
add_subdirectory(c)
add_subdirectory(doctor)
add_subdirectory(draw)
add_subdirectory(profile)
add_subdirectory(python)
add_subdirectory(sim/fast)
add_subdirectory(sim/panel)
add_subdirectory(sim/rig)
add_subdirectory(sim/usb)
add_subdirectory(survey)
add_subdirectory(usb)
