icelcd_add_tests(fast_model
  SOURCES client.cpp fast_board_test.cpp likeness_test.cpp scenes.cpp
  LIBRARIES icelcd::sim icelcd_firmware)
