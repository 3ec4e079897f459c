# The GUD personality, with a stand-in for Linux's driver. tests/judges/linux has the real one.
icelcd_add_tests(gud WITH_LONG_CASES
  SOURCES cut_frames_test.cpp data_stage_test.cpp driver.cpp frames_test.cpp requests_test.cpp
  LIBRARIES icelcd::sim icelcd_firmware)
