pkg_check_modules(umockdev REQUIRED IMPORTED_TARGET GLOBAL umockdev-1.0>=0.17 gobject-2.0)

add_library(icelcd_sim_run STATIC
  child.cpp
  device_record.cpp
  ioctl_handler.cpp
  kernel_device.cpp
  open_file.cpp
  preload.cpp
  program_memory.cpp
  run.cpp
  signal_relay.cpp
  testbed.cpp
  urb.cpp)
add_library(icelcd::sim_run ALIAS icelcd_sim_run)
target_link_libraries(icelcd_sim_run
  PUBLIC icelcd_sim
  PRIVATE icelcd_protocol icelcd_sim_usb PkgConfig::umockdev ${CMAKE_DL_LIBS})
icelcd_enable_warnings(icelcd_sim_run)
icelcd_use_precompiled_headers(icelcd_sim_run icelcd_standard_headers)
