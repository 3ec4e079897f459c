# The tests for Windows add this folder without ICELCD_BUILD_SIM. They get the fast model alone and
# no snapshots, which takes neither Verilator nor libpng.
add_subdirectory(panel)
add_subdirectory(usb)

add_library(icelcd_sim STATIC
  fast/beat_clock.cpp
  fast/bridge.cpp
  fast/bus.cpp
  fast/buttons.cpp
  fast/cable.cpp
  fast/engine.cpp
  fast/fast_board.cpp
  fast/fifo.cpp
  fast/painter.cpp
  fast/pins.cpp
  fast/player.cpp
  fast/record.cpp
  fast/scrubber.cpp
  fast/starter.cpp
  fast/uart_link.cpp
  fast/watchdog.cpp
  fast/watches.cpp
  ftdi/channel.cpp
  ftdi/chip.cpp
  ftdi/chip_type.cpp
  ftdi/noise.cpp
  ftdi/uart_pins.cpp
  ftdi/uart_wire.cpp
  rig/board.cpp
  rig/contacts.cpp
  rig/fault_timer.cpp
  rig/host_port.cpp
  rig/host_transport.cpp
  rig/rig.cpp
  rig/simulator.cpp
  verilog/duty_meter.cpp
  verilog/verilog_board.cpp)
add_library(icelcd::sim ALIAS icelcd_sim)
target_link_libraries(icelcd_sim
  PUBLIC icelcd_core icelcd_sim_panel icelcd_sim_usb
  PRIVATE icelcd_protocol)
if(ICELCD_BUILD_SIM)
  target_sources(icelcd_sim PRIVATE verilog/padded_bridge.cpp verilog/rom_loader.cpp)
  target_link_libraries(icelcd_sim PRIVATE icelcd_gateware icelcd_uart_gateware)
else()
  target_sources(icelcd_sim PRIVATE verilog/no_gateware.cpp)
endif()
# It puts the SDK's own end of the UART link on the simulated chip.
target_include_directories(icelcd_sim PRIVATE ../src)
icelcd_enable_warnings(icelcd_sim)
icelcd_use_precompiled_headers(icelcd_sim icelcd_standard_headers)
# Only this source sees the Verilated model. The netlist tests replace its object.
set_source_files_properties(verilog/padded_bridge.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# It runs at every clock, and a race on it is also one on the board that clocks it.
if(ICELCD_SANITIZE STREQUAL "thread")
  set_source_files_properties(verilog/padded_bridge.cpp PROPERTIES
    COMPILE_OPTIONS -fno-sanitize=thread SKIP_PRECOMPILE_HEADERS ON)
endif()

# It stands in for Linux's own USB interface.
if(LINUX)
  add_subdirectory(run)
endif()
