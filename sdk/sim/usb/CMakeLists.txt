add_library(icelcd_sim_usb STATIC
  controller.cpp
  descriptors.cpp
  enumeration.cpp
  host.cpp
  impairments.cpp
  line_coding.cpp
  packet.cpp
  pipe.cpp
  receiver.cpp
  request.cpp
  stack.cpp
  transactor.cpp
  wire.cpp)
target_include_directories(icelcd_sim_usb PUBLIC .. ../include)
target_compile_features(icelcd_sim_usb PUBLIC cxx_std_20)
icelcd_enable_warnings(icelcd_sim_usb)
icelcd_use_precompiled_headers(icelcd_sim_usb icelcd_standard_headers)
