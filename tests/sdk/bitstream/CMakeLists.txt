icelcd_add_tests(bitstream WITH_LONG_CASES
  SOURCES format_test.cpp personalising_test.cpp
  LIBRARIES icelcd::sim icelcd_protocol)
