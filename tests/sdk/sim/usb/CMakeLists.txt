icelcd_add_tests(sim_usb
  SOURCES coding_test.cpp host_test.cpp transactor_test.cpp wire_test.cpp
  LIBRARIES icelcd_sim_usb)
