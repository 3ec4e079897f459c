icelcd_add_tests(sdk
  SOURCES behaviour_test.cpp direct_link.cpp display_test.cpp frame_test.cpp
  LIBRARIES icelcd::sim)
icelcd_add_tests(sdk_allocation SOURCES allocation_test.cpp LIBRARIES icelcd::icelcd)

# These need no simulator, and may look behind the public headers.
icelcd_add_tests(sdk_parts
  SOURCES grey_loop_test.cpp panel_test.cpp ram_image_test.cpp
  LIBRARIES icelcd::icelcd icelcd_protocol)
target_include_directories(test_sdk_parts PRIVATE ${PROJECT_SOURCE_DIR}/sdk/src)
