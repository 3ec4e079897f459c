target_sources(icelcd_core PRIVATE
  bus_model.cpp
  chip_model.cpp
  chip_tests.cpp
  doctor.cpp
  header_pins.cpp
  hypothesis.cpp
  investigation.cpp
  probes.cpp
  ram_access.cpp
  read_back.cpp
  test_card.cpp
  verdict.cpp)
