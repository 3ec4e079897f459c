icelcd_add_tests(bridge WITH_LONG_CASES
  SOURCES board_signals_test.cpp drawing_test.cpp fault_test.cpp healing_test.cpp late_panel_test.cpp playback_test.cpp
          scrolling_test.cpp speed_test.cpp stream_test.cpp
  LIBRARIES icelcd::draw icelcd::sim icelcd_firmware)
