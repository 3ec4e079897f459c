add_library(icelcd_sim_panel STATIC
  chip.cpp
  circuit.cpp
  connector_trace.cpp
  crystal.cpp
  fault.cpp
  harness.cpp
  lcd_picture.cpp
  level_shifters.cpp
  module.cpp
  panel_glass.cpp
  panel_model.cpp
  shades.cpp
  st7920.cpp
  timing_checker.cpp
  vcd_writer.cpp
  violation_log.cpp
  wire_faults.cpp)
target_include_directories(icelcd_sim_panel PUBLIC .. ../include)
target_link_libraries(icelcd_sim_panel PUBLIC icelcd_core)
if(ICELCD_BUILD_SIM)
  find_package(PNG REQUIRED)
  target_sources(icelcd_sim_panel PRIVATE snapshot.cpp)
  target_link_libraries(icelcd_sim_panel PRIVATE PNG::PNG)
endif()
icelcd_enable_warnings(icelcd_sim_panel)
icelcd_use_precompiled_headers(icelcd_sim_panel icelcd_standard_headers)
