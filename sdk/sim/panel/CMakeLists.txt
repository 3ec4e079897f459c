find_package(PNG REQUIRED)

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
  snapshot.cpp
  st7920.cpp
  timing_checker.cpp
  vcd_writer.cpp
  violation_log.cpp
  wire_faults.cpp)
target_include_directories(icelcd_sim_panel PUBLIC .. ../include)
target_link_libraries(icelcd_sim_panel PUBLIC icelcd_core PRIVATE PNG::PNG)
icelcd_enable_warnings(icelcd_sim_panel)
icelcd_use_precompiled_headers(icelcd_sim_panel icelcd_standard_headers)
