set(usb_sources ${ICELCD_HDL_SOURCES})
list(FILTER usb_sources INCLUDE REGEX "/hdl/(usb|common)/[^/]*$")
icelcd_verilate(icelcd_usb_device_gateware TOP usb_device SOURCES ${usb_sources})
icelcd_verilate(icelcd_usb_receiver_gateware TOP usb_receiver
  SOURCES ${usb_sources} ${CMAKE_CURRENT_SOURCE_DIR}/usb_receiver.v)

# A library, because it runs at every clock and the tests themselves are not optimised.
add_library(icelcd_bare_usb_device STATIC bare_device.cpp)
target_include_directories(icelcd_bare_usb_device PRIVATE ../..)
target_link_libraries(icelcd_bare_usb_device PRIVATE icelcd_sim_usb icelcd_usb_device_gateware)
icelcd_enable_warnings(icelcd_bare_usb_device)

icelcd_add_tests(usb_device WITH_LONG_CASES
  SOURCES bulk_test.cpp clock_phase_test.cpp control_test.cpp device_bench.cpp line_test.cpp
          requests_test.cpp sigrok_test.cpp soak_test.cpp
  LIBRARIES icelcd::sim icelcd_bare_usb_device icelcd_firmware)

# Catch2 2 cannot skip a test, so CTest is told what a skip looks like.
icelcd_add_test_program(usb_captures
  SOURCES captures_test.cpp
  LIBRARIES icelcd_sim_usb icelcd_usb_receiver_gateware)
set(captures_test "usb_device: captures of real traffic give exactly their listed packets")
add_test(NAME ${captures_test} COMMAND test_usb_captures)
set_tests_properties(${captures_test} PROPERTIES LABELS quick SKIP_REGULAR_EXPRESSION "Skipped: ")
