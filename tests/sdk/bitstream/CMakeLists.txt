icelcd_add_tests(bitstream
  SOURCES format_test.cpp personalising_test.cpp
  LIBRARIES icelcd::sim icelcd_protocol)
