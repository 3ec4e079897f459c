add_subdirectory(panel)
add_subdirectory(usb)

add_library(icelcd_sim STATIC
  board.cpp
  duty_meter.cpp
  fault_timer.cpp
  host_transport.cpp
  padded_bridge.cpp
  rig.cpp
  rom_loader.cpp
  simulator.cpp)
add_library(icelcd::sim ALIAS icelcd_sim)
target_link_libraries(icelcd_sim
  PUBLIC icelcd_core icelcd_sim_panel icelcd_sim_usb
  PRIVATE icelcd_gateware icelcd_protocol)
icelcd_enable_warnings(icelcd_sim)

# It stands in for Linux's own USB interface.
if(LINUX)
  add_subdirectory(run)
endif()
