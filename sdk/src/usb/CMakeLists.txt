target_sources(icelcd_core PRIVATE
  bridge.cpp
  context.cpp
  device.cpp
  failure.cpp
  usb_transport.cpp
  write_queue.cpp)
target_link_libraries(icelcd_core PRIVATE libusb::libusb)
