icelcd_add_tests(sdk
  SOURCES behaviour_test.cpp direct_link.cpp display_test.cpp frame_test.cpp panel_test.cpp
  LIBRARIES icelcd::sim)
icelcd_add_tests(sdk_allocation SOURCES allocation_test.cpp LIBRARIES icelcd::icelcd)
