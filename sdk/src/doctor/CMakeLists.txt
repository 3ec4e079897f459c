target_sources(icelcd_core PRIVATE
  bus_model.cpp
  chip_model.cpp
  chip_tests.cpp
  doctor.cpp
  header_pins.cpp
  hypothesis.cpp
  investigation.cpp
  probes.cpp
  test_card.cpp)
